#include "bl55/support/error.hpp"

namespace bl55 {

std::string locate(const std::string& file, Position position) {
  std::string place = file;
  if (position.line == 0) return place;
  place.append(":").append(std::to_string(position.line));
  if (position.column != 0) place.append(":").append(std::to_string(position.column));
  return place;
}

}  // namespace bl55
