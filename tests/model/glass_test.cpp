#include <gmock/gmock.h>

#include "bl55/internal/glass_layout.hpp"

namespace bl55 {
namespace {

using namespace std::string_literals;

// Segment a is on SEG0, b on SEG1 and so on, as on a static glass.
const std::string static_digit =
    "digit a=com0/seg0 b=com0/seg1 c=com0/seg2 d=com0/seg3 e=com0/seg4 f=com0/seg5 g=com0/seg6 "
    "dp=com0/seg7";

std::string text_of(const std::string& file, Columns lit, Columns unknown = 0) {
  return text_on(parse_glass_layout(file, "g"), std::array{ShownPixels{{lit}, {unknown}}});
}

TEST(GlassFile, ReadsTheUsualSevenSegmentCodes) {
  std::string text;
  for (const Columns code : {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F,
                             0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71, 0x40, 0x00, 0x86, 0x49}) {
    text += text_of(static_digit, code);
  }
  EXPECT_EQ(text, "0123456789AbCdEF- 1.?");
  EXPECT_EQ(text_of(static_digit, 0x06, 0x01), "?");
  EXPECT_EQ(text_of(static_digit, 0x06, 0x80), "?");
}

TEST(GlassFile, PutsSymbolsInPlaceAndIconsLast) {
  const std::string file =
      "icon bell com0/seg9 com0/seg10\nsymbol - com0/seg8 # a sign\n" + static_digit;
  EXPECT_EQ(text_of(file, 0x706), "-1 [bell]");
  EXPECT_EQ(text_of(file, 0x206), "1 [bell?]");
  EXPECT_EQ(text_of(file, 0x006), "1");
}

TEST(GlassFile, TakesOtherEncodingsCasesAndLineEndings) {
  EXPECT_EQ(text_of("\xEF\xBB\xBF# note\r\nSYMBOL\tx COM0/Seg0\rSymbol y com0/seg1", 3), "xy");
  const std::u16string wide = u"\uFEFFsymbol \u00B0\u2103\U0001F50B com0/seg0\r\n";
  std::string little;
  std::string big;
  for (const char16_t unit : wide) {
    little += {static_cast<char>(unit), static_cast<char>(unit >> 8)};
    big += {static_cast<char>(unit >> 8), static_cast<char>(unit)};
  }
  EXPECT_EQ(text_of(little, 1), "\u00B0\u2103\U0001F50B");
  EXPECT_EQ(text_of(big, 1), "\u00B0\u2103\U0001F50B");
}

TEST(GlassFile, CountsAllCrossingsOfWiredPinsOrElseTheNamedPixels) {
  EXPECT_EQ(parse_glass_layout("wired com1-com2 seg0 seg4-5", "g").visible[0],
            (Glass{0, 0x31, 0x31}));
  EXPECT_EQ(parse_glass_layout("device 1\nicon a com1/seg2", "g").visible[1], (Glass{0, 4}));
}

TEST(GlassFile, RefusesMistakesWithTheirLineAndCause) {
  for (const auto& [file, message] : std::vector<std::pair<std::string, std::string>>{
           {"# nothing", "g:1: the file names no pin"},
           {"\r\ndigits a=com0/seg0", "g:2: a line starts with digit,"},
           {"digit a=com0/seg0", "g:1: segment b is missing"},
           {static_digit + " a=com1/seg0", "g:1: segment a is given twice"},
           {static_digit + "\nicon x com0/seg3", "g:2: 'com0/seg3' is already used on line 1"},
           {"icon x seg0/com0", "g:1: 'seg0/com0' is not a pixel"},
           {"icon x com0", "g:1: 'com0' is not a pixel"},
           {"icon com0/seg0", "g:1: give one word of text"},
           {"icon x com0/seg64", "g:1: no part has a pin seg64"},
           {"wired seg5-2", "g:1: 'seg5-2' is not a pin"},
           {"icon x com0/seg3\nwired seg0-2", "g:1: com0/seg3 is on a pin that 'wired' leaves out"},
           {"# \xB0\nsymbol \xB0 com0/seg0", "g:2: the encoding is unknown"},
           {"device 16", "g:1: 'device' takes one number"},
           {"PK\3\4"s, "g:1: this is not text"},
           {std::string(1 << 21, ' '), "g: the file is over the limit"}}) {
    EXPECT_THAT([text = file] { std::ignore = parse_glass_layout(text, "g"); },
                testing::ThrowsMessage<std::invalid_argument>(testing::StartsWith(message)));
  }
}

}  // namespace
}  // namespace bl55
