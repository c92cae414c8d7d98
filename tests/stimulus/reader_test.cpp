#include "bl55/vector/reader.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "base/support/text.hpp"
#include "base/support/units.hpp"
#include "bl55/vector/writer.hpp"
#include "support/fixtures.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;
using namespace std::string_literals;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

/// The step is on line 3, and starts in column 3.
std::string with_step(const std::string& step, const std::string& chip = "BL55076") {
  return "chip: " + chip + "\nsteps:\n- " + step + "\n";
}

std::string after_frames(const std::string& step, const std::string& chip = "BL55076") {
  return with_step("frames: 1\n- " + step, chip);
}

std::string wire(const std::string& yaml) {
  const Vector vector = parse_vector(yaml);
  std::vector<std::string> words;
  for (const Token& token : std::get<BusStep>(vector.steps[0].action).tokens) {
    words.push_back(to_text(token));
  }
  return fmt::to_string(fmt::join(words, " "));
}

struct Refusal {
  std::string yaml;
  std::string place;
  std::string cause;
};

void expect_refusals(const std::vector<Refusal>& refusals) {
  for (const Refusal& refusal : refusals) {
    SCOPED_TRACE(refusal.yaml.substr(0, 200));
    try {
      std::ignore = parse_vector(refusal.yaml, "v.yaml");
      ADD_FAILURE() << "accepted";
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), StartsWith("v.yaml:" + refusal.place));
      EXPECT_THAT(error.what(), HasSubstr(refusal.cause));
    }
  }
}

TEST(Reader, BytesAreHexInAStringAndIntegersInAList) {
  EXPECT_EQ(wire(with_step("write: 48")), "S 70 48 P");
  EXPECT_EQ(wire(with_step("write: 00")), "S 70 00 P");
  EXPECT_EQ(wire(with_step("write: 1e 3")), "S 70 1E 03 P");
  EXPECT_EQ(wire(with_step("write: 0b")), "S 70 0B P");
  EXPECT_EQ(wire(with_step("write: \"\"")), "S 70 P");
  EXPECT_EQ(wire(with_step("WRITE: 0xc8,0X10, ff*2", "bl55080")), "S 7C C8 10 FF FF P");
  EXPECT_EQ(wire(with_step("write: [0xC8, 10, 0b11, 00]")), "S 70 C8 0A 03 00 P");
}

TEST(Reader, ReadsEveryBusToken) {
  EXPECT_EQ(wire(with_step("bus: s aw+ 0B- sr AR r=a5*2 R=x7 R=0x R=xx rn=0b10xx0001 0b010 p")),
            "S 70+ 0B- S 71 R=A5 R=A5 R=x7 R=0x R RN=0b10xx0001 0b010 P");
  EXPECT_EQ(wire(with_step("bus: [S, 0x70+, 16, RN, P]")), "S 70+ 10 RN P");
}

TEST(Reader, ReadsAnExpectation) {
  const Vector vector = parse_vector(after_frames(
      "expect: {ram: 007x, registers: {EVR: 0x1F, power: x}, glass: {COM7: 01 x1}}", "BL55080"));
  const auto& expect = std::get<ExpectStep>(vector.steps[1].action);
  ASSERT_EQ(expect.ram.size(), 2U);
  EXPECT_EQ(expect.ram[0].rows, (Masked{0x00, 0xFF}));
  EXPECT_EQ(expect.ram[1].rows, (Masked{0x70, 0xF0}));
  EXPECT_THAT(expect.registers, ElementsAre(ExpectStep::RegisterValue{Register::Evr, 31, {4, 40}}));
  EXPECT_EQ(expect.any_registers, RegisterSet{Register::Power});
  EXPECT_THAT(expect.glass, ElementsAre(ExpectStep::GlassRow{7, 0b1010, 0b1011, {4, 71}}));
}

TEST(Reader, GivesEachPartUnderAlsoItsOwnAddress) {
  const test::Folder folder;
  const auto vectors =
      read_vectors(folder.write("two.yaml", with_step("bus: AR") + "also: [BL55066]"));
  ASSERT_EQ(vectors.size(), 2U);
  EXPECT_EQ(vectors[0].name, "two");
  EXPECT_EQ(std::get<BusStep>(vectors[0].steps[0].action).tokens[0].value, 0x71);
  EXPECT_EQ(std::get<BusStep>(vectors[1].steps[0].action).tokens[0].value, 0x7D);
}

TEST(Reader, RefusesBadYaml) {
  expect_refusals({
      {"", "1:1:", "empty"},
      {"# nothing\n---\n", "1:1:", "empty"},
      {"- write: 00", "1:1:", "expected a map"},
      {"chip: BL55076\nchip: BL55077", "2:1:", "duplicate key 'chip'"},
      {"chip: BL55076\nChip: BL55077", "2:1:", "duplicate key 'Chip'"},
      {with_step("frames: 1") + "---\nchip: BL55076", "4:1:", "a second YAML document"},
      {with_step("write: \"C8") + "- frames: 1\n", "3:10:", "never closed"},
      {"chip: BL55076\nsteps:\n\t- frames: 1\n", "3:", "tabs"},
      {"name:\u00A0a\nchip: BL55076", "1:6:", "no-break space"},
      {with_step("write: C8\u00A000"), "3:10:", "C8<no-break space>00"},
      {"{name: mem[3], chip: BL55076}", "1:11:", "needs quotes"},
      {"{chip: BL55076}, x", "1:16:", "bad YAML"},
      {"chip: BL55076\nname: a\0b"s, "2:8:", "not text"},
      {"steps: &all [*all]", "1:14:", "inside the value that it names"},
      {"{name: 液晶, chp: 1}", "1:12:", "did you mean 'chip'?"},
  });
}

TEST(Reader, RefusesABadHeader) {
  const std::string two = "steps: [frames: 1]\ndevices:\n- {chip: BL55076}\n- ";
  expect_refusals({
      {"format: 2\nnovelty: 1", "1:9:", "newer bl55"},
      {"steps: []", "1:1:", "'chip' is missing"},
      {"chip: BL55076", "1:1:", "'steps' is missing"},
      {"chip: BL55076\nsteps: []", "2:8:", "at least one step"},
      {with_step("frames: 1", "BL55800"), "1:7:", "did you mean 'BL55080'?"},
      {with_step("frames: 1", "BL55072"), "1:7:", "did you mean 'BL55072A'?"},
      {with_step("frames: 1") + "rules: [pcf.fil]", "4:9:", "did you mean 'pcf.fill'?"},
      {with_step("frames: 1", "BL55070") + "sa0: 1", "4:6:", "no pins"},
      {with_step("frames: 1") + "subaddress: 8", "4:13:", "0 to 7"},
      {with_step("frames: 1") + "also: [BL55076]", "4:8:", "twice"},
      {with_step("frames: 1") + "bus: {speed: 100}", "4:14:", "a frequency such as"},
      {with_step("frames: 1") + "bus: {speed: 3.5MHz}", "4:14:", "1Hz to 3.4MHz"},
      {with_step("frames: 1") + "external_clock: 11MHz", "4:17:", "1Hz to 10MHz"},
      {with_step("frames: 1", "BL55080") + "external_clock: 1kHz", "4:17:", "clock pin"},
      {two + "{chip: BL55077}", "4:3:", "both have address 38 and subaddress 0"},
      {two + "{chip: BL55066}\nchip: BL55076", "5:7:", "beside 'devices'"},
  });
}

TEST(Reader, RefusesABadStep) {
  expect_refusals({
      {with_step("expcet: {}"), "3:3:", "did you mean 'expect'?"},
      {with_step("expect:\n  ram: 00"), "4:3:", "a step has one key"},
      {with_step("write:\n- frames: 1"), "3:3:", "found nothing"},
      {with_step("write: C8 100"), "3:10:", "'100' is out of range"},
      {with_step("write: [1, 256]"), "3:14:", "0 to 255"},
      {with_step("write: [C8, 10]"), "3:11:", "ambiguous"},
      {with_step("write: [010]"), "3:11:", "ambiguous"},
      {with_step("write: C8 P"), "3:10:", "belongs in a 'bus' step"},
      {with_step("write: x7"), "3:10:", "not a hex byte"},
      {with_step("write: FF*0"), "3:10:", "count"},
      {with_step("bus: R=A5+"), "3:8:", "does not give a byte"},
      {with_step("bus: 0b101010101"), "3:8:", "1 to 8 bits"},
      {with_step("wait: 5"), "3:9:", "a time such as"},
      {with_step("wait: -1ms"), "3:9:", "out of range"},
      {with_step("frames: 0"), "3:11:", "1 or more"},
      {with_step("frames: 1.5"), "3:11:", "a whole number"},
      {with_step("reset: soft"), "3:10:", "power"},
      {with_step("sync: pulse", "BL55070"), "3:9:", "SYNC"},
      {with_step("stall: {device: 1, ticks: 5}"), "3:19:", "0 to 0"},
      {with_step("spikes: {line: scl, width: 101ns}"), "3:30:", "to 100ns"},
      {with_step("timing: {hold: -301ns}"), "3:18:", "-300ns"},
      {with_step("timing: {speed: 400kHz, hold: 1.3us}"), "3:33:", "under the 1300ns"},
      {with_step("timing: {setup: 99ns}"), "3:19:", "100ns"},
      {with_step("timing: {high: 599ns}"), "3:18:", "600ns"},
      {with_step("timing: {hold: 0ns, setup: 1us}"), "3:30:", "not both"},
  });
}

TEST(Reader, RefusesABadExpectation) {
  expect_refusals({
      {with_step("expect: {rma: 0}"), "3:12:", "did you mean 'ram'?"},
      {with_step("expect: {registers: {pointr: 0}}"), "3:24:", "did you mean 'pointer'?"},
      {with_step("expect: {registers: {evr: 0}}"), "3:24:", "BL55076 has no register 'evr'"},
      {with_step("expect: {registers: {display: 2}}"), "3:33:", "0 to 1"},
      {with_step("expect: {registers: {mux: 1, MUX: 4}}"), "3:32:", "duplicate"},
      {with_step("expect: {ram: {35: 0}}", "BL55070"), "3:18:", "0 to 34"},
      {with_step("expect: {ram: {39: 00}}"), "3:22:", "past column 39"},
      {with_step("expect: {ram: {0: 00, 1: 0}}"), "3:28:", "column 1 is given twice"},
      {with_step("expect: {ram: 123}", "BL55080"), "3:17:", "two hex digits"},
      {with_step("expect: {ram: 0g}"), "3:17:", "only hex digits"},
      {with_step("expect: {glass: {com0: 1}}"), "3:19:", "needs a 'frames' step"},
      {with_step("expect: {drive: {com0: 0C}}"), "3:19:", "needs a 'frames' step"},
      {after_frames("expect: {glass: {com4: 1}}"), "4:20:", "no pin 'com4'"},
      {after_frames("expect: {glass: {seg0: 1}}"), "4:20:", "by COM pin"},
      {after_frames("expect: {glass: {com0: 2}}"), "4:26:", "0, 1 or x"},
      {after_frames("expect: {glass: {com0: " + std::string(41, '0') + "}}"),
       "4:26:", "past seg39"},
      {after_frames("expect: {drive: {seg0: 0C8}}"), "4:26:", "2, 4, 6 or 8 half-slots, not 3"},
      {after_frames("expect: {drive: {seg0: 0C}}", "BL55072A"), "4:26:", "8 half-slots, not 2"},
  });
}

TEST(Reader, RefusesWhatIsPastALimit) {
  std::string aliases = "a0: &a0 [x, x, x, x, x, x, x, x, x, x]\n";
  for (int level = 1; level < 12; ++level) {
    const std::vector<std::string> items(10, fmt::format("*a{}", level - 1));
    aliases += fmt::format("a{0}: &a{0} [{1}]\n", level, fmt::join(items, ", "));
  }
  expect_refusals({
      {aliases, "7:", "with aliases expanded"},
      {"steps: " + std::string(100, '[') + std::string(100, ']'), "1:71:", "64 levels"},
      {std::string(1'000'000, '['), "1:1:", "brackets"},
      {with_step("write: FF*99999999999999999999"), "3:10:", "10000000 bus tokens"},
      {with_step("wait: 20h\n- wait: 5h"), "4:3:", "24 hours"},
      {with_step("frames: 9000000000000000000"), "3:3:", "24 hours"},
      {with_step("repeat: {times: 20000000, steps: [expect: {}]}"), "3:37:", "steps played"},
      {with_step("repeat: {times: 9000, steps: [write: 00, timing: {speed: 1Hz}]}"),
       "3:33:", "24 hours"},
  });
  for (const Part& part : parts()) {
    EXPECT_NO_THROW(std::ignore =
                        parse_vector(with_step("frames: 1000000", std::string(part.name))));
  }
}

std::string widened(std::string_view ascii, size_t unit, size_t place) {
  std::string bytes(ascii.size() * unit, '\0');
  for (size_t index = 0; index < ascii.size(); ++index) bytes[index * unit + place] = ascii[index];
  return bytes;
}

TEST(Reader, TakesAnyEncodingAndLineEnding) {
  const std::string text = with_step("write: C8");
  const std::string crlf = "chip: BL55076\r\nsteps:\r\n- write: C8\r\n";
  for (const std::string& bytes :
       {crlf, "\xEF\xBB\xBF" + text, "chip: BL55076\rsteps:\r- write: C8"s, text + "# caf\xE9",
        "\xEF\xBB\xBF" + text + "# caf\xE9", "\xFF\xFE" + widened(crlf, 2, 0), widened(text, 2, 0),
        "\xFE\xFF" + widened(text, 2, 1), "\xFF\xFE\0\0"s + widened(text, 4, 0),
        widened(text, 4, 3)}) {
    EXPECT_EQ(parse_vector(bytes), parse_vector(text));
  }
  EXPECT_EQ(decode_text("\xD2\xBA\xBE\xA7"), "液晶");
  EXPECT_EQ(decode_text("液晶屏\xE9"), "液晶屏\uFFFD");
  EXPECT_EQ(decode_text("d\xE9marrage"), "démarrage");
  EXPECT_EQ(decode_text("\xFF\xFE\x3D\xD8\x00\xDE"s), "\U0001F600");
}

TEST(Reader, ReadsUnits) {
  EXPECT_EQ(parse_time("1.5 MS"), 1500us);
  EXPECT_EQ(parse_time("2 µs"), 2us);
  EXPECT_EQ(parse_time("86399999999999999ps"), 24h - Time{1});
  EXPECT_EQ(parse_frequency("40.96kHz"), Frequency{40960});
  for (const char* bad : {"", "ms", "1", "nanms", "1e30s", "1 m s"})
    EXPECT_FALSE(parse_time(bad)) << bad;
  for (const char* bad : {"0Hz", "-1Hz", "infHz", "1k"}) EXPECT_FALSE(parse_frequency(bad)) << bad;
}

TEST(Reader, FindsVectorsInAFolder) {
  const test::Folder folder;
  folder.write("notes.txt", "");
  folder.write("._a.yaml", "");
  EXPECT_THROW(std::ignore = find_vector_files(folder.path()), InputError);
  EXPECT_THROW(std::ignore = find_vector_files(folder.path() / "none"), InputError);
  const auto last = folder.write("sub/b.YML", "");
  const auto first = folder.write("a.yaml", "");
  std::filesystem::create_directory_symlink(folder.path(), folder.path() / "sub/loop");
  EXPECT_THAT(find_vector_files(folder.path()), ElementsAre(first, last));
}

}  // namespace
}  // namespace bl55
