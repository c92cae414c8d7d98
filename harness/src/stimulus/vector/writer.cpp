#include "bl55/vector/writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <sstream>

#include "base/support/units.hpp"
#include "stimulus/vector/limits.hpp"
#include "stimulus/vector/tokens.hpp"

namespace bl55 {
namespace {

using Kind = Token::Kind;
using Words = std::vector<std::string>;

constexpr size_t line_width = 100;
constexpr int shortest_run = 4;

std::string quote(std::string_view text) { return yaml::quoted(text); }
std::string flow_map(const Words& entries) {
  return fmt::format("{{{}}}", fmt::join(entries, ", "));
}

std::string hex_text(Masked byte) {
  const Masked high{static_cast<std::uint8_t>(byte.value >> 4),
                    static_cast<std::uint8_t>(byte.mask >> 4)};
  return {nibble_text(high), nibble_text(byte)};
}

std::string binary_text(Masked bits, int count) {
  std::string text = "0b";
  for (int bit = count - 1; bit >= 0; --bit) {
    text += (bits.mask >> bit & 1) == 0 ? 'x' : "01"[bits.value >> bit & 1];
  }
  return text;
}

std::string expected_text(Masked byte) {
  if (byte.mask == 0) return "";
  const bool nibbles = byte.mask == 0xFF || byte.mask == 0xF0 || byte.mask == 0x0F;
  return "=" + (nibbles ? hex_text(byte) : binary_text(byte, 8));
}

void write_comment(std::ostream& out, const std::string& indent, std::string_view comment) {
  std::istringstream lines{std::string(comment)};
  for (std::string line; std::getline(lines, line);) {
    // Whatever a string must escape could end a comment, apart from quotes and backslashes.
    const std::string escaped = quote(line);
    out << indent << (line.empty() ? "#" : "# ");
    for (size_t at = 1; at + 1 < escaped.size(); ++at) {
      if (escaped[at] == '\\' && (escaped[at + 1] == '\\' || escaped[at + 1] == '"')) ++at;
      out << escaped[at];
    }
    out << '\n';
  }
}

Words device_entries(const Device& device) {
  Words entries{"chip: " + quote(device.part->name)};
  if (device.sa0) entries.emplace_back("sa0: 1");
  if (device.subaddress != 0) entries.push_back(fmt::format("subaddress: {}", device.subaddress));
  return entries;
}

std::string timing_text(const TimingStep& timing) {
  Words entries;
  if (timing.speed) entries.push_back("speed: " + quote(to_text(*timing.speed)));
  if (timing.hold) entries.push_back("hold: " + quote(to_text(*timing.hold)));
  if (timing.setup) entries.push_back("setup: " + quote(to_text(*timing.setup)));
  if (timing.high) entries.push_back("high: " + quote(to_text(*timing.high)));
  return flow_map(entries);
}

bool is_plain_write(std::span<const Token> tokens, const Device& first) {
  const auto plain = [](const Token& token) { return token.kind == Kind::Write && !token.ack; };
  return tokens.size() >= 3 && tokens.front().kind == Kind::Start &&
         tokens.back() == Token{.kind = Kind::Stop} && tokens[1].value == first.write_address() &&
         std::ranges::all_of(tokens.subspan(1, tokens.size() - 2), plain);
}

std::string ram_text(const ExpectStep& step, const Part& part) {
  std::vector<std::pair<int, std::string>> runs;
  int next = -1;
  for (const ExpectStep::Column& column : step.ram) {
    if (column.column != next) runs.emplace_back(column.column, "");
    runs.back().second += hex_text(column.rows).substr(part.coms > 4 ? 0 : 1);
    next = column.column + 1;
  }
  if (runs.size() == 1 && runs.front().first == 0) return quote(runs.front().second);
  Words entries;
  for (const auto& run : runs) entries.push_back(fmt::format("{}: \"{}\"", run.first, run.second));
  return flow_map(entries);
}

Words register_entries(const ExpectStep& step) {
  Words entries;
  for (const ExpectStep::RegisterValue& item : step.registers) {
    entries.push_back(fmt::format("{}: {}", name_of(item.which), item.value));
  }
  for (const Register which : step.any_registers) {
    entries.push_back(fmt::format("{}: \"x\"", name_of(which)));
  }
  return entries;
}

std::string glass_entry(const ExpectStep::GlassRow& row, const Part& part) {
  std::string pixels;
  const int length = row.mask == 0 ? part.segs : static_cast<int>(std::bit_width(row.mask));
  for (int seg = 0; seg < length; ++seg) {
    pixels += (row.mask & column_bit(seg)) == 0 ? 'x' : "01"[row.lit >> seg & 1];
  }
  return fmt::format("com{}: \"{}\"", row.com, pixels);
}

Words drive_entries(const ExpectStep& step) {
  Words entries;
  for (const ExpectStep::Waveform& waveform : step.drive) {
    std::string levels;
    for (const Masked level : waveform.levels) levels += nibble_text(level);
    entries.push_back(fmt::format("{}: \"{}\"", to_text(waveform.pin), levels));
  }
  return entries;
}

class StepWriter {
 public:
  StepWriter(std::ostream& out, const Vector& vector, std::string indent)
      : out_(out), vector_(vector), indent_(std::move(indent)), inner_(indent_ + "    ") {}

  void write(const Step& step) {
    write_comment(out_, indent_, step.comment);
    out_ << indent_ << "- ";
    std::visit(*this, step.action);
  }

  void operator()(const BusStep& step) {
    std::span<const Token> tokens = step.tokens;
    const bool plain = is_plain_write(tokens, vector_.devices.front());
    if (plain) tokens = tokens.subspan(2, tokens.size() - 3);
    Words words;
    for (auto token = tokens.begin(); token != tokens.end();) {
      const auto end =
          std::find_if(token, tokens.end(), [&](const Token& t) { return t != *token; });
      const bool repeatable =
          token->kind != Kind::Start && token->kind != Kind::Stop && token->kind != Kind::Bits;
      if (repeatable && end - token >= shortest_run) {
        words.push_back(fmt::format("{}*{}", to_text(*token), end - token));
      } else {
        words.insert(words.end(), end - token, to_text(*token));
      }
      token = end;
    }
    fill(plain ? "write: \"" : "bus: \"", words, "", "\"", inner_);
  }
  void operator()(const WaitStep& step) { out_ << "wait: " << quote(to_text(step.time)) << '\n'; }
  void operator()(const FramesStep& step) { out_ << fmt::format("frames: {}\n", step.count); }
  void operator()(const ResetStep&) { out_ << "reset: \"power\"\n"; }
  void operator()(const TimingStep& step) { out_ << "timing: " << timing_text(step) << '\n'; }
  void operator()(const SyncPulseStep&) { out_ << "sync: \"pulse\"\n"; }
  void operator()(const StallStep& step) {
    out_ << fmt::format("stall: {{device: {}, ticks: {}}}\n", step.device, step.ticks);
  }
  void operator()(const SpikesStep& step) {
    if (!step.scl && !step.sda) {
      out_ << "spikes: \"off\"\n";
      return;
    }
    const char* line = !step.sda ? "scl" : !step.scl ? "sda" : "both";
    out_ << fmt::format("spikes: {{line: \"{}\", width: \"{}\"}}\n", line, to_text(step.width));
  }
  void operator()(const RepeatStep& step) {
    out_ << fmt::format("repeat:\n{0}times: {1}\n{0}steps:\n", inner_, step.times);
    StepWriter body(out_, vector_, inner_ + "  ");
    for (const Step& inner : step.steps) body.write(inner);
  }
  void operator()(const ExpectStep& step) {
    const Part& part = *vector_.devices[step.device].part;
    const Words registers = register_entries(step);
    const bool cascade = vector_.devices.size() > 1;
    const bool empty =
        step.ram.empty() && registers.empty() && step.glass.empty() && step.drive.empty();
    out_ << (empty && !cascade ? "expect: {}\n" : "expect:\n");
    if (cascade) out_ << fmt::format("{}device: {}\n", inner_, step.device);
    if (!step.ram.empty()) out_ << inner_ << "ram: " << ram_text(step, part) << '\n';
    write_map("registers", registers);
    if (!step.glass.empty()) out_ << inner_ << "glass:\n";
    for (const auto& row : step.glass) out_ << inner_ << "  " << glass_entry(row, part) << '\n';
    write_map("drive", drive_entries(step));
  }

 private:
  void write_map(const std::string& key, const Words& entries) {
    if (entries.empty()) return;
    out_ << inner_;
    fill(key + ": {", entries, ",", "}", inner_ + std::string(key.size() + 3, ' '));
  }

  /// Breaks lines between words, where YAML reads the break as a space.
  void fill(std::string_view opening, const Words& words, std::string_view separator,
            std::string_view closing, const std::string& continuation) {
    out_ << opening;
    size_t column = inner_.size() + opening.size();
    for (const std::string& word : words) {
      if (&word != words.data()) {
        const bool fits = column + word.size() + 3 <= line_width;
        out_ << separator << (fits ? " " : "\n" + continuation);
        column = fits ? column + separator.size() + 1 : continuation.size();
      }
      out_ << word;
      column += word.size();
    }
    out_ << closing << '\n';
  }

  std::ostream& out_;
  const Vector& vector_;
  std::string indent_;
  std::string inner_;
};

}  // namespace

std::string to_yaml(const Vector& vector, std::string_view comment) {
  std::ostringstream out;
  write_header(out, vector, comment);
  for (const Step& step : vector.steps) write_step(out, vector, step);
  return std::move(out).str();
}

void write_header(std::ostream& out, const Vector& vector, std::string_view comment) {
  write_comment(out, "", comment);
  out << "format: " << vector_format << '\n';
  if (!vector.generator.empty()) out << "generator: " << quote(vector.generator) << '\n';
  out << "name: " << quote(vector.name) << '\n';
  Words rules;
  for (const Rule rule : vector.rules) rules.push_back(quote(name_of(rule)));
  if (!rules.empty()) out << fmt::format("rules: [{}]\n", fmt::join(rules, ", "));
  if (vector.devices.size() == 1) {
    for (const std::string& entry : device_entries(vector.devices.front())) out << entry << '\n';
  } else {
    out << "devices:\n";
    for (const Device& device : vector.devices)
      out << "  - " << flow_map(device_entries(device)) << '\n';
  }
  if (vector.external_clock)
    out << "external_clock: " << quote(to_text(*vector.external_clock)) << '\n';
  if (vector.bus != TimingStep{}) out << "bus: " << timing_text(vector.bus) << '\n';
  if (vector.asks_real_pacing) out << "pacing: \"real\"\n";
  if (vector.power_up) out << "power_up: " << *vector.power_up << '\n';
  if (vector.waits_until_judged) out << "waits: \"until-judged\"\n";
  out << "steps:\n";
}

void write_step(std::ostream& out, const Vector& vector, const Step& step) {
  StepWriter(out, vector, "  ").write(step);
}

std::string to_text(const Token& token) {
  switch (token.kind) {
    case Kind::Start: return "S";
    case Kind::Stop: return token.after_start ? "SP" : "P";
    case Kind::Read: return "R" + expected_text(token.read);
    case Kind::ReadLast: return "RN" + expected_text(token.read);
    case Kind::Bits: return binary_text({token.value, 0xFF}, token.bits);
    case Kind::Write: break;
  }
  return hex_text({token.value, 0xFF}) + (!token.ack ? "" : *token.ack ? "+" : "-");
}

std::string to_text(Pin pin) {
  return fmt::format("{}{}", pin.kind == Pin::Kind::Com ? "com" : "seg", pin.index);
}

}  // namespace bl55
