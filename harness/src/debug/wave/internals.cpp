#include "debug/wave/internals.hpp"

#include <algorithm>

namespace bl55::wave {

void InternalsReader::read(std::string_view text) {
  for (size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    unfinished_ += text.substr(0, end);
    read_line(unfinished_);
    unfinished_.clear();
    text.remove_prefix(end + 1);
  }
  unfinished_ += text;
}

void InternalsReader::on_variable(const vcd::Variable& declared) {
  const auto top = std::ranges::find(declared.scope, "dut");
  if (declared.kind != vcd::Variable::Kind::Bits || top == declared.scope.end()) return;
  Variable variable{.scope = {"bl55", "clone"},
                    .name = declared.name + (declared.range.empty() ? "" : " ") + declared.range};
  variable.scope.insert(variable.scope.end(), top + 1, declared.scope.end());
  if (!names_.emplace(variable.scope, variable.name).second) return;
  if (!codes_.contains(declared.code)) codes_[declared.code] = signals_.add_signal(declared.width);
  variable.signal = codes_[declared.code];
  signals_.add_variable(std::move(variable));
}

void InternalsReader::on_bits(std::string_view code, std::string_view digits) {
  const auto found = codes_.find(std::string(code));
  if (found == codes_.end()) return;
  std::string bits(signals_.width(found->second), 'x');
  for (size_t bit = 0; bit < bits.size(); ++bit)
    bits[bits.size() - 1 - bit] = vcd::bit_of(digits, bit);
  signals_.add_change({now_, found->second, std::move(bits)});
}

}  // namespace bl55::wave
