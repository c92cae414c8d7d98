#include "design/vpi/module/calls.hpp"
#include "design/vpi/module/shell.hpp"

namespace bl55::vpi {
namespace {

class NativeShell final : public Shell {
 public:
  explicit NativeShell(const OnMove& on_move) {
    const std::string top = "bl55_top.";
    for (size_t at = 0; at < inputs_.size(); ++at)
      inputs_[at] = require_object(top + input_rows[at].name);
    for (size_t at = 0; at < outputs_.size(); ++at) {
      const auto output = static_cast<Output>(at);
      outputs_[at] = require_object(top + output_names[at]);
      actions_[at] = [on_move, output] { on_move(output); };
      if (output != Output::Probes) on_change(outputs_[at], actions_[at]);
    }
  }

  void write(Input input, std::uint32_t value) override {
    const auto at = static_cast<size_t>(input);
    s_vpi_value number{.format = vpiIntVal, .value = {.integer = static_cast<PLI_INT32>(value)}};
    if (input_rows[at].width == 1) number = {vpiScalarVal, {.scalar = value != 0 ? vpi1 : vpi0}};
    vpi_put_value(inputs_[at], &number, nullptr, vpiNoDelay);
  }

  Bits read(Output output) override { return read_bits(outputs_[static_cast<size_t>(output)]); }

 private:
  std::array<vpiHandle, input_rows.size()> inputs_{};
  std::array<vpiHandle, output_names.size()> outputs_{};
  std::array<std::function<void()>, output_names.size()> actions_;
};

}  // namespace

std::unique_ptr<Shell> native_shell(const OnMove& on_move) {
  return std::make_unique<NativeShell>(on_move);
}

}  // namespace bl55::vpi
