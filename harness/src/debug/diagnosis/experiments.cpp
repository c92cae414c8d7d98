#include "debug/diagnosis/experiments.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "bl55/model/command.hpp"
#include "bl55/model/memory_access.hpp"
#include "debug/diagnosis/rerun.hpp"
#include "debug/diagnosis/restatement.hpp"

namespace bl55 {
namespace {

constexpr size_t most_tokens = 100;
constexpr std::uint8_t c_bit = 0x80;

Token byte_token(unsigned value) { return {.value = static_cast<std::uint8_t>(value)}; }

class Experimenter {
 public:
  Experimenter(const Vector& vector, const Setup& setup, const Replay& replay,
               const Finding& finding)
      : vector_(vector),
        replay_(replay),
        finding_(finding),
        rerun_(vector, setup, finding),
        items_(rerun_.original().items) {}

  /// From the most telling kind of change to the least.
  std::optional<Clue> run() {
    for (const auto experiment :
         {&Experimenter::drop_disturbance, &Experimenter::drop_cut, &Experimenter::repeat_setting,
          &Experimenter::drop_latest, &Experimenter::drop_data, &Experimenter::drop_clock,
          &Experimenter::show_instead, &Experimenter::slow_the_bus}) {
      if (auto clue = (this->*experiment)()) return clue;
    }
    return std::nullopt;
  }

 private:
  using Line = DecodedLine::Kind;
  using Keep = Rerun::Keep;
  using Result = Rerun::Result;

  bool passes(Vector altered, Keep keep = Keep::Nothing) {
    return rerun_.run(std::move(altered), keep) == Result::Passes;
  }

  [[nodiscard]] bool is(size_t token, Line kind) const {
    const std::vector<BusLine>& lines = rerun_.original().lines;
    return token < items_.size() && items_[token].line < lines.size() &&
           lines[items_[token].line]->kind == kind;
  }

  [[nodiscard]] bool is_whole_command(size_t token) const {
    return is(token, Line::Command) && items_[token].token.kind == Token::Kind::Write &&
           items_[token].chip.bits() == 0;
  }

  [[nodiscard]] bool awaits_command(size_t token) const {
    return items_[token].chip.phase() == Phase::Command && items_[token].chip.bits() == 0;
  }

  [[nodiscard]] RegisterSet written_by(size_t token) const {
    const std::vector<BusLine>& lines = rerun_.original().lines;
    if (items_[token].line >= lines.size()) return {};
    RegisterSet written;
    for (const DecodedLine::Write& write : lines[items_[token].line]->writes) {
      if (write.device == finding_.device) written |= write.registers;
    }
    return written;
  }

  [[nodiscard]] Token address() const {
    return byte_token(vector_.devices[finding_.device].write_address());
  }

  /// The history's own line if the run got that far, so that the list of transfers can mark it.
  [[nodiscard]] Clue about(size_t token, std::string relation) const {
    const std::vector<BusLine>& all = rerun_.original().lines;
    const size_t number = std::min(items_[token].line, all.size() - 1);
    const std::deque<BusLine>& seen = replay_.history.lines();
    const BusLine line = number < seen.size() ? seen[number] : all[number];
    using enum Rule;
    RuleSet rules = line->rules - RuleSet{BusFrame, BusCommandAck, PcfCommands, PcfFill};
    for (const Rule rule : RuleSet(rules)) {
      if (replay_.portable && grade_of(rule) == Grade::Choice) rules.erase(rule);
    }
    return {.relation = std::move(relation), .line = line, .rules = rules};
  }

  template <class Action>
  std::optional<Clue> drop_step(std::string_view name, RuleSet rules) {
    for (size_t index = vector_.steps.size(); index-- > 0;) {
      const Step& step = vector_.steps[index];
      if (!std::holds_alternative<Action>(step.action)) continue;
      Vector altered = vector_;
      altered.steps.erase(altered.steps.begin() + index);
      if (!passes(std::move(altered))) continue;
      return Clue{.relation = "no byte: the clone passes without",
                  .other = fmt::format("the {} of {}", name, step_text(index + 1, step.position)),
                  .rules = rules};
    }
    return std::nullopt;
  }

  // Spikes come before timing, as a change of timing moves every spike.
  std::optional<Clue> drop_disturbance() {
    if (auto clue = drop_step<SpikesStep>("spikes", {Rule::BusSpike})) return clue;
    if (auto clue = drop_step<TimingStep>("timing", {Rule::BusHold, Rule::BusSpeed})) return clue;
    return drop_step<SyncPulseStep>("sync pulse", {Rule::PcfSync});
  }

  /// Puts the restatement's commands after the token, and leaves the transfer as it was.
  Result apply(const Restatement& restatement, size_t token) {
    const auto run_with = [&](std::vector<Token> tokens, bool ends_commands) {
      for (const std::uint8_t opcode : restatement.opcodes)
        tokens.push_back(byte_token(opcode | c_bit));
      if (ends_commands) tokens.back().value -= c_bit;
      return rerun_.run(spliced(vector_, token, token + 1, tokens), Keep::AllRam);
    };
    const Transcript::Item& item = items_[token];
    if (awaits_command(token)) return run_with({item.token}, false);
    const bool cut_here = is(token, Line::Unfinished) && !is(token + 1, Line::Unfinished);
    const bool ours = item.chip.phase() == Phase::Command || item.chip.phase() == Phase::Data;
    if (!ours || (item.chip.bits() != 0 && !cut_here)) return Result::SaysNothing;
    const Result result = run_with({item.token, {Token::Kind::Start}, address()}, true);
    // A repeated S may send a chip to sleep.
    if (result != Result::SaysNothing || !is_whole_command(token)) return result;
    return run_with({byte_token(item.token.value | c_bit)}, true);
  }

  // Stands in for a probe. Where setting a register to the model's value first helps, it has just
  // gone wrong; unless most commands help there.
  std::optional<Clue> repeat_setting() {
    // If the data arrived, moving it could only hide a read from the wrong place.
    size_t last_data = 0;
    const bool arrived = shown_for_read({}) == Result::Passes;
    for (size_t token = 0; arrived && token < items_.size(); ++token) {
      if (is(token, Line::Data)) last_data = token;
    }
    RegisterSet past_reset;  // Written, or found to be right.
    for (size_t token = 0; token < items_.size(); ++token) {
      past_reset |= written_by(token);
      RegisterSet helped;
      RegisterSet failed;
      int balance = 0;
      for (const Restatement& restatement : restatements_after(items_[token])) {
        if (!helped.empty() && !failed.empty() && restatement.opcodes.size() > 1) break;
        const bool in_vain = token < last_data && restatement.sets.contains(Register::Pointer);
        const Result result = in_vain ? Result::Fails : apply(restatement, token);
        if (result == Result::SaysNothing) continue;
        (result == Result::Passes ? helped : failed) |= restatement.sets;
        balance += result == Result::Passes ? 1 : -1;
      }
      if (balance > 0) break;
      if (!helped.empty()) return went_wrong(helped, token, (helped & past_reset).empty());
      past_reset |= failed;
    }
    return std::nullopt;
  }

  [[nodiscard]] Clue went_wrong(RegisterSet registers, size_t token, bool since_reset) const {
    std::vector<std::string_view> names;
    for (const Register which : registers) names.push_back(name_of(which));
    const std::string relation =
        fmt::format("the clone passes if {} {} set again after", fmt::join(names, ", "),
                    names.size() > 1 ? "are" : "is");
    if (since_reset) {
      const Rule reset = replay_.part->is_pcf() ? Rule::PcfReset : Rule::BuReset;
      return {.relation = "no byte: " + relation, .rules = {reset}};
    }
    // No command fits between P, S and the address, so the first of them stands for all.
    if (is(token, Line::Address)) --token;
    if (is(token, Line::Start) && is(token - 1, Line::Stop)) --token;
    return about(token, relation);
  }

  std::optional<Clue> drop_cut() {
    for (size_t end = items_.size(); end-- > 1;) {
      if (is(end, Line::Unfinished) || !is(end - 1, Line::Unfinished)) continue;
      size_t first = end - 1;
      while (is(first - 1, Line::Unfinished)) --first;
      if (passes(spliced(vector_, first, end, {}))) return about(first, "the clone passes without");
    }
    return std::nullopt;
  }

  // Two stand-ins must both help, or it might be the stand-in that did.
  bool passes_without_command(size_t token) {
    const Part& part = items_[token].chip.part();
    const Command command{items_[token].token.value};
    const Opcode& row = decode(part, command);
    // Data that goes elsewhere may just miss a faulty cell.
    const RegisterSet placing{Register::Pointer, Register::Subaddress, Register::Mux};
    const Keep keep = (row.sets & placing).empty() ? Keep::Nothing : Keep::AllRam;
    std::vector<Restatement> others = restatements_after(items_[token - 1]);
    std::erase_if(others, [&](const Restatement& other) {
      return other.opcodes.size() > 1 || other.sets == row.sets ||
             other.sets.contains(Register::Pointer);
    });
    others.resize(std::min<size_t>(others.size(), 2));
    return !others.empty() && std::ranges::all_of(others, [&](const Restatement& other) {
      const Token stand_in = byte_token(other.opcodes[0] | (command.byte & c_bit));
      return passes(spliced(vector_, token, token + 1, {stand_in}), keep);
    });
  }

  /// If a later command undoes this one before any data, it is that one which did not work.
  [[nodiscard]] Clue about_command(size_t token) const {
    const Chip& chip = items_[token].chip;
    const Registers& before = items_[token - 1].chip.registers();
    for (size_t later = token + 1; later < items_.size() && !is(later, Line::Data); ++later) {
      const Chip& then = items_[later].chip;
      bool undone = chip.state().read_source != ReadSource::Memory &&
                    then.state().read_source == ReadSource::Memory;
      for (const Register which : registers_of(chip.part()) - RegisterSet{Register::PointerMsb}) {
        undone |=
            chip.registers()[which] != before[which] && then.registers()[which] == before[which];
      }
      if (!undone || !is_whole_command(later)) continue;
      return about(later,
                   fmt::format("the clone passes without byte {:02X}, which should be undone by",
                               items_[token].token.value));
    }
    return about(token, "the clone passes without");
  }

  // A fault follows its trigger closely, and the bytes before only prepare the ground.
  std::optional<Clue> drop_latest() {
    for (size_t token = items_.size(); token-- > 0;) {
      if (is_whole_command(token) && passes_without_command(token)) return about_command(token);
      const bool repeated = is(token, Line::Start) && token > 0 && !is(token - 1, Line::Stop);
      if (repeated &&
          passes(spliced(vector_, token, token + 1, {{Token::Kind::Stop}, {Token::Kind::Start}}))) {
        return about(token, "the clone passes with a P before");
      }
      const size_t end = token + (is(token, Line::Stop) ? 3 : 2);
      const bool splits = (repeated || is(token, Line::Stop)) && token > 0 &&
                          end <= items_.size() && awaits_command(token - 1) &&
                          is(end - 1, Line::Address) && awaits_command(end - 1);
      if (splits && passes(spliced(vector_, token, end, {}))) {
        return about(token, "the clone passes if the transfer goes on past");
      }
    }
    return std::nullopt;
  }

  // A byte that spoils a pixel which is not its own.
  std::optional<Clue> drop_data() {
    for (size_t token = items_.size(); finding_.signal == Finding::Signal::Pixel && token-- > 0;) {
      if (is(token, Line::Data) && passes(spliced(vector_, token, token + 1, {}))) {
        return about(token, "the clone passes without");
      }
    }
    return std::nullopt;
  }

  std::optional<Clue> drop_clock() {
    Vector altered = vector_;
    altered.external_clock.reset();
    if (!vector_.external_clock || !passes(std::move(altered))) return std::nullopt;
    return Clue{.relation = "no byte: the clone passes without", .other = "the external clock"};
  }

  std::optional<Clue> slow_the_bus() {
    Vector altered = vector_;
    altered.bus.speed = Frequency{20e3};
    if (finding_.signal != Finding::Signal::Sda || !passes(std::move(altered))) return std::nullopt;
    if (const BusLine& mode_set = replay_.history.writer(Register::LowPower);
        mode_set && replay_.portable) {
      return Clue{.relation = "the clone passes at 20 kHz, and is sent faster traffic since",
                  .line = mode_set,
                  .rules = {Rule::BusSpeed}};
    }
    return Clue{.relation = "no byte: the clone passes with",
                .other = "the bus at 20 kHz",
                .rules = {Rule::BusSpeed}};
  }

  /// The S before the failing read, or 0 unless it is RAM that was read wrongly.
  [[nodiscard]] size_t start_of_read() const {
    const Chip& chip = replay_.chip;
    if (finding_.signal != Finding::Signal::Sda || chip.phase() != Phase::Read ||
        chip.bits() == 8 || chip.state().read_source != ReadSource::Memory) {
      return 0;
    }
    size_t start = items_.size() - 1;
    while (start > 0 && !is(start, Line::Start)) --start;
    return start;
  }

  /// Judges the glass with `tokens` in place of everything from `first` on.
  Result shown_with(size_t first, std::vector<Token> tokens) {
    tokens.push_back({Token::Kind::Stop});
    return rerun_.show_ram(spliced(vector_, first, items_.size(), tokens));
  }

  /// Judges the glass with the display switched on, and `data` written, in place of the read.
  Result shown_for_read(std::optional<Token> data) {
    if (start_of_read() == 0) return Result::SaysNothing;
    std::vector<Token> tokens{
        {Token::Kind::Start}, address(), byte_token(display_on(replay_.chip))};
    if (data) tokens.push_back(*data);
    return shown_with(start_of_read(), tokens);
  }

  // Wrong read data was stored wrongly, fetched from the wrong place, or sent wrongly. The glass
  // can tell which.
  std::optional<Clue> show_instead() {
    if (shown_for_read({}) != Result::Passes) return std::nullopt;
    const size_t start = start_of_read();
    const Token other = byte_token(~read_byte(*replay_.part, items_[start].chip.state()));
    if (shown_for_read(other) == Result::Fails) {
      const size_t end = is(start - 1, Line::Stop) ? start - 1 : start;
      const Token on = byte_token(display_on(replay_.chip));
      const Result sooner = end > 0 && awaits_command(end - 1)
                                ? shown_with(end, {on, other})
                                : shown_with(end, {other, {Token::Kind::Start}, address(), on});
      if (sooner == Result::Passes) return about(end, "a write too goes astray, but only after");
      return Clue{"a write too goes astray from the pointer loaded by",
                  replay_.history.pointer_load()};
    }
    const std::string relation = "the glass shows the right RAM, which leaves";
    size_t token = items_.size() - 1;
    if (is(token, Line::Read)) return about(token, relation);
    while (token > 0 && !is(token, Line::Address)) --token;
    return about(token, relation + " the read after");
  }

  const Vector& vector_;
  const Replay& replay_;
  const Finding& finding_;
  Rerun rerun_;
  const std::vector<Transcript::Item>& items_;
};

bool is_short_and_flat(const Vector& vector) {
  size_t tokens = vector.steps.size();
  for (const Step& step : vector.steps) {
    if (std::holds_alternative<RepeatStep>(step.action)) return false;
    if (const auto* bus = std::get_if<BusStep>(&step.action)) tokens += bus->tokens.size();
  }
  return tokens <= most_tokens;
}

}  // namespace

std::optional<Clue> find_by_experiment(const Vector& vector, const Setup& setup,
                                       const Replay& replay) {
  const std::optional<Finding>& finding = replay.outcome.finding;
  if (!finding || finding->kind != Finding::Kind::Mismatch) return std::nullopt;
  // A probe has named the byte already.
  const bool probed =
      finding->signal == Finding::Signal::Memory || finding->signal == Finding::Signal::Register;
  if (probed || vector.generator != shrunk_mark || !is_short_and_flat(vector)) return std::nullopt;
  return Experimenter(vector, setup, replay, *finding).run();
}

}  // namespace bl55
