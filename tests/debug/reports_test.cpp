#include <gmock/gmock.h>
#include <unistd.h>

#include <map>
#include <sstream>

#include "debug/faulty_rtl.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

namespace fs = std::filesystem;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

// One pixel, com0/seg0, is written after two frames. Bug::ShiftedGlass shows it on seg1.
constexpr std::string_view one_pixel =
    "name: '</script><b>'\nchip: BL55076\nrules: [drive.levels]\n"
    "steps: [{write: '48'}, {frames: 2}, {write: 00 80}, {frames: 2}]";

/// A wave file as GTKWave's converters read it: each signal's changes, by its full name.
class ReadWave {
 public:
  explicit ReadWave(fs::path file) {
    if (file.extension() == ".vcd") {
      const fs::path vcd = file;
      EXPECT_EQ(run_process({"vcd2fst", vcd, file.replace_extension(".copy.fst")}).status, 0);
    }
    const ProcessResult converted = run_process({"fst2vcd", file});
    EXPECT_EQ(converted.status, 0);
    std::istringstream words(converted.output);
    std::string scope;
    std::int64_t now = 0;
    for (std::string word, code, name; words >> word;) {
      if (word == "$scope" && words >> word >> name) {
        scope += name + ".";
      } else if (word == "$upscope") {
        scope.erase(scope.rfind('.', scope.size() - 2) + 1);
      } else if (word == "$var" && words >> word >> word >> code >> name) {
        codes_[scope + name] = code;
      } else if (word[0] == '#') {
        now = std::stoll(word.substr(1));
      } else if (word[0] == 'b' && words >> code) {
        changes_[code][now] = word.substr(1);
      } else if (word[0] == '0' || word[0] == '1') {
        changes_[word.substr(1)][now] = word.substr(0, 1);
      }
    }
  }

  [[nodiscard]] const std::map<std::int64_t, std::string>& changes(const std::string& name) const {
    return changes_.at(codes_.at("bl55." + name));
  }
  [[nodiscard]] std::int64_t mismatch() const { return changes("mismatch").rbegin()->first; }
  [[nodiscard]] const std::string& at_mismatch(const std::string& name) const {
    return std::prev(changes(name).upper_bound(mismatch()))->second;
  }
  [[nodiscard]] int number(const std::string& name) const {
    return std::stoi(at_mismatch(name), nullptr, 2);
  }
  [[nodiscard]] std::string decoded() const {
    std::string text;
    for (const auto& change : changes("bus.decoded")) {
      const std::string& bits = change.second;
      for (size_t at = 0; at < bits.size() && bits[0] != 'x'; at += 8) {
        text += static_cast<char>(std::stoi(bits.substr(at, 8), nullptr, 2));
      }
    }
    return text;
  }

 private:
  std::map<std::string, std::string> codes_;
  std::map<std::string, std::map<std::int64_t, std::string>> changes_;
};

TEST(Wave, ShowsModelAndCloneAtTheMismatch) {
  const Folder folder;
  const fs::path vector = folder.write("pixel.yaml", one_pixel);
  for (const auto& [name, pacing] :
       {std::pair{"a.fst", "fast"}, {"b.vcd", "fast"}, {"c.vcd", "real"}}) {
    const fs::path file = folder.path() / name;
    const ProcessResult result =
        run_bl55(against(Bug::ShiftedGlass, {"run", vector, "--wave", file, "--pacing", pacing}));
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.output, HasSubstr("Traced " + vector.string()));
    EXPECT_LT(fs::file_size(file), 5'000'000U);
    const ReadWave wave(file);
    EXPECT_EQ(wave.number("mismatch"), 1);
    EXPECT_EQ(wave.number("expected.seg0"), 12);
    EXPECT_EQ(wave.number("actual.seg0"), 4);
    EXPECT_EQ(wave.number("actual.seg1"), 12);
    EXPECT_EQ(wave.number("expected.pointer"), 2);
    EXPECT_EQ(wave.number("clone.u_core.u_writer.pointer_o"), 2);
    EXPECT_THAT(wave.decoded(), HasSubstr("80 data: columns 0-1"));
    EXPECT_THAT(read_file(fs::path(file).replace_extension(".gtkw")),
                AllOf(HasSubstr(" " + std::to_string(wave.mismatch()) + "\n"),
                      HasSubstr("@88024\n+{expected seg0} bl55.expected.seg0[3:0]\n")));
  }
}

TEST(Wave, TracesALonePassingVectorUpToALimit) {
  const Folder folder;
  const fs::path file = folder.path() / "wave.vcd";
  const fs::path vector =
      folder.write("long.yaml", "chip: BL55076\nsteps: [{write: '48'}, {frames: 500}]");
  const ProcessResult result = run_bl55(against(Bug::None, {"run", vector, "--wave", file}));
  EXPECT_EQ(result.status, 0);
  EXPECT_THAT(result.output, HasSubstr("size limit"));
  EXPECT_LT(fs::file_size(file), 16'000'000U);
  EXPECT_THAT(ReadWave(file).decoded(), HasSubstr("48 mode set"));

  fs::remove(file);
  EXPECT_THAT(run_bl55({"run", vector, vector, "--wave", file}).output, HasSubstr("No wave"));
  EXPECT_FALSE(fs::exists(file));
  EXPECT_EQ(run_bl55({"run", vector, "--wave", folder.path() / "wave.png"}).status, 2);
}

TEST(Wave, MarksAFailedExpectationWithOrWithoutAClone) {
  const Folder folder;
  const fs::path file = folder.path() / "wave.fst";
  const fs::path vector = folder.write(
      "wrong.yaml",
      "chip: BL55076\nsteps: [{frames: 90}, {write: '05'}, {expect: {registers: {pointer: 6}}}]");
  for (const auto& command : {against(Bug::None, {"run", vector, "--wave", file}),
                              {"run", vector, "--wave", file, "--model-only"}}) {
    EXPECT_EQ(run_bl55(command).status, 1);
    const ReadWave wave(file);
    EXPECT_EQ(wave.number("mismatch"), 1);
    EXPECT_EQ(wave.number("expected.pointer"), 5);
    fs::remove(file);
  }
}

TEST(Reports, StaySmallAfterAHundredThousandFrames) {
  const Folder folder;
  // Static drive in power-saving mode has the fewest clocks to a frame.
  const fs::path vector =
      folder.write("long.yaml", "chip: BL55076\nsteps: [{write: '59'}, {frames: 100010}]");
  const fs::path wave = folder.path() / "wave.vcd";
  const fs::path page = folder.path() / "page.html";
  const ProcessResult result =
      run_bl55(against(Bug::WearsOut, {"run", vector, "--wave", wave, "--html", page}));
  EXPECT_THAT(result.output, AllOf(HasSubstr("seg3: expected"), HasSubstr("frame 100000,")));
  EXPECT_LT(fs::file_size(wave), 5'000'000U);
  EXPECT_LT(fs::file_size(page), 2'000'000U);
  EXPECT_EQ(ReadWave(wave).number("expected.frame"), 100'000);
  EXPECT_THAT(read_file(page), HasSubstr("\"number\":100000,"));
}

std::string browse(const Folder& folder, const fs::path& page) {
  const std::string script = read_file(source_path("tests/debug/browse.js"));
  const fs::path driven =
      folder.write("driven.html", read_file(page) + "<script>" + script + "</script>");
  std::vector<std::string> command{"chromium",
                                   "--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--no-first-run",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--disable-sync",
                                   "--host-resolver-rules=MAP * ~NOTFOUND",
                                   "--user-data-dir=" + (folder.path() / "profile").string(),
                                   "--dump-dom",
                                   "file://" + driven.string()};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  const ProcessResult result = run_process(command, {}, folder.path() / "dom");
  EXPECT_EQ(result.status, 0) << result.output;
  return read_file(folder.path() / "dom").substr(0, 2000);
}

TEST(Page, WorksInChromium) {
  const Folder folder;
  const fs::path page = folder.path() / "page.html";
  run_bl55(
      against(Bug::ShiftedGlass, {"run", folder.write("pixel.yaml", one_pixel), "--html", page}));
  // Frame 0 is under way when the display goes on, and the pixel comes too late for slot 0 of
  // frame 3. The voltages are those of a lit and a dark pixel with mux 4 and 1/3 bias.
  EXPECT_THAT(browse(folder, page), HasSubstr("name: %3C%2Fscript%3E%3Cb%3E, 0 bold\n"
                                              "opened: Frame 4, 1 lit, 2 wrong\n"
                                              "previous: Frame 3, 0 lit, 0 wrong\n"
                                              "next: Frame 4, 1 lit, 2 wrong\n"
                                              "clicked: Voltage across com0/seg0, 0.577 0.333\n"
                                              "arrow: Voltage across com0/seg1, 0.333 0.577\n"
                                              "cause: 80\n"
                                              "rule: drive.levelsR✗ failed"));
  EXPECT_THAT(read_file(folder.path() / "dom"), HasSubstr("fetched: 0"));
}

TEST(Page, ShowsTheTextOfAGlass) {
  const Folder folder;
  const fs::path vector = folder.write("pixel.yaml", one_pixel);
  const fs::path glass = folder.write("a.glass", "symbol <b> com0/seg0\nicon bell com0/seg1");
  const fs::path page = folder.path() / "page.html";
  run_bl55(against(Bug::ShiftedGlass, {"run", vector, "--html", page, "--glass", glass}));
  EXPECT_THAT(browse(folder, page), HasSubstr(", 0 bold\ntext: %3Cb%3E, %5Bbell%5D\n"));
  EXPECT_EQ(run_bl55({"run", vector, "--html", glass, "--glass", glass}).status, 2);
  EXPECT_EQ(run_bl55({"run", vector, "--glass", glass}).status, 2);
}

TEST(Page, ViewsAPassingVectorAndHoldsOnlyTextAfterAMerge) {
  const Folder folder;
  const fs::path vector = folder.write("pixel.yaml", one_pixel);
  const fs::path page = folder.path() / "page.html";
  const fs::path json = folder.path() / "results.json";
  EXPECT_EQ(run_bl55({"run", vector, "--html", page}).status, 0);
  EXPECT_THAT(read_file(page), HasSubstr("[\"#......................................."));

  run_bl55(against(Bug::ShiftedGlass, {"run", vector, "--json", json}));
  EXPECT_EQ(run_bl55({"merge", json, "--html", page}).status, 1);
  EXPECT_THAT(read_file(page), AllOf(HasSubstr("was last written by byte 80"),
                                     HasSubstr("\"view\":null"), Not(HasSubstr("\"frames\":"))));
}

}  // namespace
}  // namespace bl55::test
