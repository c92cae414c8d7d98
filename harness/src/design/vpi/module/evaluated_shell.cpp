// Evaluates the shell's Verilog, for a simulator that reads none.
//
// Each name is a wire. One with assignments gets its value from them, and hands it to the bench's
// signal of that name if there is one. One without shows that signal. A change marks the wires that
// depend on it as stale, and a wire is worked out again only when it is read.
#include <map>
#include <utility>

#include "design/vpi/module/calls.hpp"
#include "design/vpi/module/expression.hpp"
#include "design/vpi/module/shell.hpp"

namespace bl55::vpi {
namespace {

constexpr size_t real_width = 32;

struct Wire {
  struct Assignment {
    size_t offset;
    size_t width;
    Expression value;
  };

  Bits bits;
  size_t element = 1;
  bool is_constant = false;
  bool is_stale = true;
  vpiHandle signal = nullptr;
  std::vector<Assignment> assignments;
  std::vector<Wire*> readers;
  std::function<void()> on_stale;
  std::function<void()> on_signal;

  const Bits& read() {
    if (!std::exchange(is_stale, false)) return bits;
    if (assignments.empty() && signal != nullptr) bits = resized(read_bits(signal), bits.size());
    for (const auto& [offset, width, value] : assignments) {
      bits.replace(offset, width, value.evaluate(std::max(width, value.width)), 0, width);
    }
    return bits;
  }

  void mark_stale() {
    if (std::exchange(is_stale, true)) return;
    if (on_stale) on_stale();
    for (Wire* reader : readers) reader->mark_stale();
  }
};

class EvaluatedShell final : public Shell {
 public:
  EvaluatedShell(std::string_view verilog, const OnMove& on_move) : tokens_(verilog) {
    for (size_t at = 0; at < inputs_.size(); ++at) {
      inputs_[at] = &wires_[input_rows[at].name];
      inputs_[at]->bits.assign(input_rows[at].width, 'x');
    }
    while (!tokens_.next().empty()) statement();
    for (auto& named : wires_) {
      Wire& wire = named.second;
      if (wire.signal == nullptr) continue;
      if (!wire.assignments.empty()) {
        driven_.push_back(&wire);
        // A tie may follow the design's outputs, and then needs a flush too.
        wire.on_stale = [this, on_move] {
          if (!is_writing_) on_move(Output::Pulls);
        };
      } else if (!wire.readers.empty()) {
        wire.on_signal = [&wire] { wire.mark_stale(); };
        if (vpi_get(vpiType, wire.signal) != vpiParameter) on_change(wire.signal, wire.on_signal);
      }
    }
    for (size_t at = 0; at < static_cast<size_t>(Output::Probes); ++at) {
      wires_.at(output_names[at]).on_stale = [on_move, at] { on_move(static_cast<Output>(at)); };
    }
  }

  void write(Input input, std::uint32_t value) override {
    Wire& wire = *inputs_[static_cast<size_t>(input)];
    wire.bits = bits_of(value, wire.bits.size());
    is_writing_ = true;
    wire.mark_stale();
    is_writing_ = false;
  }

  void flush() override {
    for (Wire* wire : driven_) {
      Bits& written = written_[wire];
      if (wire->read() != written) write_bits(wire->signal, written = wire->bits);
    }
  }

  Bits read(Output output) override {
    return wires_.at(output_names[static_cast<size_t>(output)]).read();
  }

 private:
  static vpiHandle signal_named(const std::string& name) {
    vpiHandle signal = find_object("bl55_top." + name);
    return signal == nullptr || vpi_get(vpiType, signal) == vpiModule ? nullptr : signal;
  }

  Wire& wire_named(const std::string& name) {
    Wire& wire = wires_[name];
    if (!wire.bits.empty()) return wire;
    wire.signal = signal_named(name);
    if (wire.signal != nullptr) wire.bits.assign(vpi_get(vpiSize, wire.signal), 'x');
    if (wire.bits.empty()) {
      tokens_.fail("GHDL shows no signal " + name +
                   "; it shows bits, vectors, integers and enumerations, but no array of them, "
                   "record or variable");
    }
    return wire;
  }

  Names names_read_by(Wire* reader) {
    return [this, reader](const std::string& name) {
      Wire& wire = wire_named(name);
      if (reader != nullptr && (wire.readers.empty() || wire.readers.back() != reader)) {
        wire.readers.push_back(reader);
      }
      return Named{wire.bits.size(), wire.element, [&wire]() -> const Bits& { return wire.read(); },
                   wire.is_constant};
    };
  }

  size_t constant_before(std::string_view sign) {
    const size_t number = read_constant(tokens_, names_read_by(nullptr));
    tokens_.require(sign);
    return number;
  }

  /// Of any range that comes next, which ends in 0.
  size_t range_size() {
    if (!tokens_.take_if("[")) return 1;
    const size_t highest = constant_before(":");
    constant_before("]");
    return highest + 1;
  }

  void assign(Wire& wire, size_t offset, size_t width) {
    wire.assignments.push_back({offset, width, read_expression(tokens_, names_read_by(&wire))});
  }

  void declaration(size_t element, bool is_constant) {
    const size_t width = element * range_size();
    const std::string name = tokens_.take();
    Wire& wire = wires_[name];
    wire.bits.assign(width * range_size(), '0');
    wire.element = is_constant ? 1 : element;
    wire.is_constant = is_constant;
    wire.signal = signal_named(name);
    if (tokens_.take_if("=")) assign(wire, 0, width);
  }

  void assignment() {
    Wire& wire = wire_named(tokens_.take());
    const bool is_part = tokens_.take_if("[");
    const size_t offset = is_part ? constant_before("+:") : 0;
    const size_t width = is_part ? constant_before("]") : wire.bits.size();
    tokens_.require("=");
    assign(wire, offset, width);
  }

  void width_check() {
    tokens_.require("(");
    const bool fails = constant_before(")") != 0;
    for (const char* token : {"initial", "$error", "("}) tokens_.require(token);
    const std::string cause = tokens_.take();
    if (fails) tokens_.fail(cause.substr(1, cause.size() - 2));
    tokens_.require(")");
  }

  void statement() {
    if (tokens_.take_if("wire")) {
      declaration(tokens_.take_if("real") ? real_width : 1, false);
    } else if (tokens_.take_if("localparam")) {
      tokens_.require("int");
      declaration(32, true);
    } else if (tokens_.take_if("if")) {
      width_check();
    } else {
      tokens_.require("assign");
      do assignment();
      while (tokens_.take_if(","));
    }
    tokens_.require(";");
  }

  Tokens tokens_;
  std::map<std::string, Wire> wires_;
  std::array<Wire*, input_rows.size()> inputs_{};
  std::vector<Wire*> driven_;
  std::map<const Wire*, Bits> written_;
  bool is_writing_ = false;
};

}  // namespace

std::unique_ptr<Shell> evaluated_shell(std::string_view verilog, const OnMove& on_move) {
  return std::make_unique<EvaluatedShell>(verilog, on_move);
}

}  // namespace bl55::vpi
