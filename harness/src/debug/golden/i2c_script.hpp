#pragma once

#include <string>
#include <vector>

#include "bl55/vector/vector.hpp"

namespace bl55 {

struct I2cScript {
  std::string text;
  /// The steps that Linux's I2C master cannot make, each as "file:line: cause". The script has a
  /// comment in their place.
  std::vector<std::string> left_out;
};

/// The vector as a shell script of i2ctransfer and sleep commands. Throws as `golden_yaml` does.
[[nodiscard]] I2cScript i2c_script(const Vector& vector);

}  // namespace bl55
