#include "bl55/internal/wording.hpp"

#include <cctype>

#include "names.hpp"

namespace bl55 {
namespace {

struct Original {
  std::string_view prefix;
  std::string_view nearest;
};

// The first match counts, so BU97950 comes before BU9795.
constexpr std::array<Original, 15> originals{{
    {"PCF8576", "BL55076"},
    {"PCA8576", "BL55076"},
    {"PCF85176", "BL55076"},
    {"PCA85176", "BL55076"},
    {"PCF8562", "BL55076"},
    {"PCF85162", "BL55076"},
    {"PCA85162", "BL55076"},
    {"PCF8566", "BL55066"},
    {"BU97950", "BL55080"},
    {"BU97960", "BL55080"},
    {"BU9792", "BL55072A"},
    {"BU9795", "BL55072A"},
    {"BU9796", "BL55072A"},
    {"BU9799", "BL55072A"},
    {"BU91796", "BL55072A"},
}};

}  // namespace

std::string columns_in(const Ram& bits) {
  std::string runs;
  int count = 0;
  for (int first = 0; first < max_segs; ++first) {
    if (bits[first] == 0) continue;
    int last = first;
    while (last + 1 < max_segs && bits[last + 1] != 0) ++last;
    runs.append(runs.empty() ? "" : ", ").append(std::to_string(first));
    if (last > first) runs.append("-").append(std::to_string(last));
    count += last - first + 1;
    first = last;
  }
  return (count == 1 ? "column " : "columns ") + runs;
}

std::string coms_in(ComSet coms) {
  std::string text;
  for (int com = 0; com < max_coms; ++com) {
    if ((coms >> com & 1) != 0)
      text.append(text.empty() ? "COM" : ", COM").append(std::to_string(com));
  }
  return text;
}

std::string hex_byte(unsigned byte) {
  constexpr std::string_view digits = "0123456789ABCDEF";
  return {digits[byte >> 4 & 15], digits[byte & 15]};
}

std::optional<std::string> refusal_of_original(std::string_view name) {
  for (const auto& [prefix, nearest] : originals) {
    if (!same_name(name.substr(0, prefix.size()), prefix)) continue;
    // Another digit makes it another chip.
    if (name.size() > prefix.size() &&
        std::isdigit(static_cast<unsigned char>(name[prefix.size()])) != 0)
      continue;
    return std::string(prefix)
        .append(" is not served, as bl55 models only Belling's parts; ")
        .append(nearest)
        .append(" is the nearest part");
  }
  return std::nullopt;
}

}  // namespace bl55
