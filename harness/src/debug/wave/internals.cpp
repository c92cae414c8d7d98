#include "debug/wave/internals.hpp"

#include <algorithm>
#include <sstream>

#include "base/support/text.hpp"

namespace bl55::wave {

void InternalsReader::read(std::string_view text) {
  for (size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
    unfinished_ += text.substr(0, end);
    read_line(trimmed(unfinished_));
    unfinished_.clear();
    text.remove_prefix(end + 1);
  }
  unfinished_ += text;
}

void InternalsReader::read_line(std::string_view line) {
  if (line.empty() || line[0] == 'r') return;
  if (line[0] == '$') return read_declaration(line);
  if (line[0] == '#') {
    now_ = stamp_of_(std::stoll(std::string(line.substr(1))));
    return;
  }
  const bool is_vector = line[0] == 'b';
  const size_t space = line.find(' ');
  const auto found = codes_.find(std::string(line.substr(is_vector ? space + 1 : 1)));
  if (found == codes_.end()) return;
  std::string bits(is_vector ? line.substr(1, space - 1) : line.substr(0, 1));
  const size_t width = signals_.width(found->second);
  if (bits.size() > width) return;
  bits.insert(0, width - bits.size(), '0');
  signals_.add_change({now_, found->second, std::move(bits)});
}

void InternalsReader::read_declaration(std::string_view line) {
  std::istringstream words{std::string(line)};
  std::string keyword;
  std::string type;
  words >> keyword >> type;
  if (keyword == "$scope") words >> scope_.emplace_back();
  if (keyword == "$upscope" && !scope_.empty()) scope_.pop_back();
  const auto top = std::ranges::find(scope_, "dut");
  if (keyword != "$var" || type == "real" || top == scope_.end()) return;

  int width = 0;
  std::string code;
  Variable variable{.scope = {"bl55", "clone"}};
  words >> width >> code >> variable.name;
  for (std::string word; words >> word && word != "$end";) variable.name += " " + word;
  variable.scope.insert(variable.scope.end(), top + 1, scope_.end());
  if (width < 1) return;
  if (!codes_.contains(code)) codes_[code] = signals_.add_signal(width);
  variable.signal = codes_[code];
  signals_.add_variable(std::move(variable));
}

}  // namespace bl55::wave
