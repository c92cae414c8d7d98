#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bl55/model/board.hpp"

namespace bl55 {

/// What a glass file says: which pins are wired, and what their pixels form.
struct GlassLayout {
  static constexpr size_t largest_file = 1 << 20;

  struct Pixel {
    int device = 0;
    int com = 0;
    int seg = 0;
  };
  struct Element {
    enum class Kind : std::uint8_t { Digit, Symbol, Icon };
    Kind kind = Kind::Digit;
    std::string text{};           ///< A symbol's or an icon's.
    std::vector<Pixel> pixels{};  ///< A digit's are a to g, and then any point.
  };
  /// The highest pins that one line names.
  struct Use {
    Pixel highest{};
    int line = 0;
  };

  std::string file{};
  std::vector<Element> elements{};
  std::array<Glass, max_devices> visible{};
  std::vector<Use> uses{};
};

/// Takes UTF-8 or UTF-16, with any line endings. Throws std::invalid_argument, whose text has the
/// file, the line and the cause.
[[nodiscard]] GlassLayout parse_glass_layout(std::string_view bytes, const std::string& file);

/// The first line that names a device or pin which these devices lack, as a message.
[[nodiscard]] std::optional<std::string> misfit_of(const GlassLayout& layout,
                                                   std::span<const Device> devices);

/// One device's pixels.
struct ShownPixels {
  Glass lit{};
  Glass unknown{};
};

/// What a person reads, such as " 12.34 [battery]". `shown` has an entry for each device of a
/// board that the layout fits.
[[nodiscard]] std::string text_on(const GlassLayout& layout, std::span<const ShownPixels> shown);

}  // namespace bl55
