#pragma once

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <sstream>

#include "bl55/play/player.hpp"
#include "bl55/vector/reader.hpp"
#include "stimulus/import/capture.hpp"
#include "stimulus/import/timeline.hpp"
#include "support/fixtures.hpp"

namespace bl55::capture {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

/// A bus as an analyser sees it: one character per sample, with SCL in bit 0 and SDA in bit 1.
/// A bit takes four samples. `.` is one idle sample, and `~` stretches the clock for 50 bits.
inline std::string samples_of(const std::string& script) {
  std::string samples = "33";
  std::istringstream words(script);
  const auto bit = [&](bool high) { samples += high ? "2233" : "0011"; };
  for (std::string word; words >> word;) {
    if (word == "S") {
      samples += samples.back() == '3' && samples.ends_with("133") ? "11" : "223311";
    } else if (word == "P") {
      samples += "001133";
    } else if (word[0] == '.' || word[0] == '~') {
      samples.append(word[0] == '.' ? word.size() : 200, word[0] == '.' ? '3' : '0');
    } else if (word.starts_with("0b")) {
      for (const char digit : word.substr(2)) bit(digit == '1');
    } else {
      for (int at = 7; at >= 0; --at) bit((std::stoi(word, nullptr, 16) >> at & 1) != 0);
      bit(word.back() == '-');
    }
  }
  return samples;
}

/// At 400,000 samples a second unless told, which makes the bus 100 kHz.
inline std::string vcd_of(const std::string& samples, const std::string& variables = {},
                          int step = 2500) {
  std::string text = "$timescale 1ns $end\n";
  text += variables.empty() ? "$var wire 1 c SCL $end $var wire 1 d SDA $end" : variables;
  text += "\n$enddefinitions $end\n";
  for (std::size_t at = 0; at < samples.size(); ++at) {
    text += fmt::format("#{}\n{}c\n{}d\n", at * step, samples[at] & 1, samples[at] >> 1 & 1);
  }
  return text;
}

inline std::string seed(const std::string& name) {
  return read_file(test::source_path("tests/fuzz/seeds/" + name));
}

inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

class Import : public testing::Test {
 protected:
  Recording record(const std::string& text) {
    warnings.clear();
    options.warn = [this](const std::string& warning) { warnings.push_back(warning); };
    std::istringstream stream(text);
    Recording recording = read_text_capture(stream, "in", options);
    resolve_addresses(recording, *part, width);
    return recording;
  }

  static std::string tokens_in(const Recording& recording) {
    std::stringstream list;
    list_transfers(list, recording);
    std::string tokens;
    for (std::string line; std::getline(list, line);) tokens += line.substr(line.find(' '));
    return tokens.substr(1);
  }
  std::string tokens(const std::string& text) { return tokens_in(record(text)); }

  /// For the formats that must lie in a file.
  std::string tokens_of_file(const std::filesystem::path& path) {
    try {
      return tokens_in(read_capture(path, options));
    } catch (const InputError& error) {
      return error.what();
    }
  }

  std::string yaml(const std::string& text) {
    std::ostringstream out;
    write_vector(out, record(text), {.devices = {{.part = part}}});
    return out.str();
  }

  std::string refusal(const std::string& text) {
    try {
      return "accepted: " + yaml(text);
    } catch (const InputError& error) {
      return error.what();
    }
  }

  /// The seconds from the first S to each S and P, as the imported vector plays.
  std::vector<double> played_conditions(const std::string& text) {
    struct Stopwatch : Listener {
      void on_edge(const Board& board) override {
        const BusEvent::Kind kind = board.event(0).kind;
        if (kind != BusEvent::Kind::Start && kind != BusEvent::Kind::Stop) return;
        times.push_back(to_seconds(board.now()) - 1e-3);
      }
      std::vector<double> times;
    } stopwatch;
    EXPECT_FALSE(play(parse_vector(yaml(text)), {.listeners = {&stopwatch}}).finding);
    return stopwatch.times;
  }

  const Part* part = find_part("BL55072A");
  ReadOptions options;
  std::optional<AddressWidth> width;
  std::vector<std::string> warnings;
};

inline const std::string write_48 = "S 7C+ 48+ P";

}  // namespace bl55::capture
