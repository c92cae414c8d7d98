#include "base/support/part_names.hpp"

#include <vector>

#include "base/support/text.hpp"
#include "bl55/internal/wording.hpp"

namespace bl55 {

std::string unknown_part(std::string_view name) {
  if (const auto refusal = refusal_of_original(trimmed(name))) return *refusal;
  std::vector<std::string_view> names;
  for (const Part& part : parts()) names.push_back(part.name);
  return unknown_name("part", name, names);
}

}  // namespace bl55
