#include <algorithm>

#include "debug/shrink/search.hpp"

// These passes number the tokens of a vector's own bus steps from 0, across the steps. Those
// inside a repeat wait until it is unrolled.
namespace bl55::shrinking {
namespace {

using Kind = Token::Kind;
using Tokens = std::vector<Token>;

constexpr std::uint8_t another_follows = 0x80;
// Passes that try several things at every token wait until the vector is this short.
constexpr size_t short_vector = 200;

template <class AnyVector>
auto tokens_of(AnyVector& vector) {
  std::vector<std::conditional_t<std::is_const_v<AnyVector>, const Token*, Token*>> tokens;
  for (auto& step : vector.steps) {
    auto* bus = std::get_if<BusStep>(&step.action);
    if (bus == nullptr) continue;
    for (auto& token : bus->tokens) tokens.push_back(&token);
  }
  return tokens;
}

size_t token_count(const Search& search) { return tokens_of(search.vector()).size(); }

/// `rewrite(number, token, out)` appends to `out` whatever takes the token's place.
void rewrite_tokens(Vector& vector,
                    const std::function<void(size_t, const Token&, Tokens&)>& rewrite) {
  size_t number = 0;
  for (Step& step : vector.steps) {
    auto* bus = std::get_if<BusStep>(&step.action);
    if (bus == nullptr) continue;
    Tokens out;
    for (const Token& token : bus->tokens) rewrite(number++, token, out);
    bus->tokens = std::move(out);
  }
}

void erase_tokens(Vector& vector, size_t first, size_t end) {
  rewrite_tokens(vector, [&](size_t number, const Token& token, Tokens& out) {
    if (number < first || number >= end) out.push_back(token);
  });
}

/// Splits the step that holds token `number` before it, and puts `inserted` in the gap.
void insert_step(Vector& vector, size_t number, const Step& inserted) {
  for (auto step = vector.steps.begin(); step != vector.steps.end(); ++step) {
    auto* bus = std::get_if<BusStep>(&step->action);
    if (bus == nullptr) continue;
    if (number >= bus->tokens.size()) {
      number -= bus->tokens.size();
      continue;
    }
    const Step rest{BusStep{{bus->tokens.begin() + number, bus->tokens.end()}}, step->position};
    bus->tokens.resize(number);
    vector.steps.insert(step + 1, {inserted, rest});
    return;
  }
}

/// Where each transfer starts, and then the number of tokens.
std::vector<size_t> transfer_bounds(const Vector& vector) {
  const auto tokens = tokens_of(vector);
  std::vector<size_t> bounds;
  for (size_t number = 0; number < tokens.size(); ++number) {
    if (number == 0 || tokens[number]->kind == Kind::Start) bounds.push_back(number);
  }
  bounds.push_back(tokens.size());
  return bounds;
}

/// How the failing device stands as a token begins.
struct Context {
  Phase phase = Phase::Idle;
  Registers registers{};
  Time start{};
  Time length{};
};

std::vector<Context> contexts_of(const Search& search) {
  struct Notes : Listener {
    [[nodiscard]] bool needs_every_stride() const override { return false; }
    void on_step(const Board& board, const Step& /*step*/) override { look(board); }
    void on_token(const Board& board, const Token& token, Reply /*reply*/) override {
      before.length = board.now() - before.start;
      seen.emplace(&token, before);
      look(board);
    }
    void look(const Board& board) {
      const Chip& chip = board.chip(device);
      before = {chip.bits() == 0 ? chip.phase() : Phase::Idle, chip.registers(), board.now()};
    }
    int device = 0;
    Context before;
    std::map<const Token*, Context> seen;
  } notes;
  notes.device = search.finding().device;
  play(search.vector(), {.listeners = {&notes}, .check_expectations = false});
  std::vector<Context> contexts;
  for (const Token* token : tokens_of(search.vector())) contexts.push_back(notes.seen[token]);
  return contexts;
}

/// A transfer that leaves the device as `context` finds it, ready for data or a read.
Tokens reopen(const Device& device, const Context& context) {
  const Registers& registers = context.registers;
  const auto byte = [](unsigned value) { return Token{.value = static_cast<std::uint8_t>(value)}; };
  Tokens tokens{{Kind::Start}, byte(device.write_address())};
  unsigned pointer = registers.pointer;
  if (device.part->is_pcf()) tokens.push_back(byte(0xE0U | registers.subaddress));
  if (device.part->commands == CommandSet::Bl55072a && pointer >= 32) {
    tokens.push_back(byte(0xECU | registers.external_clock));  // ICSET with A5=1
    pointer -= 32;
  }
  tokens.push_back(byte(pointer));
  if (context.phase != Phase::Read) return tokens;
  tokens.insert(tokens.end(), {{Kind::Start}, byte(device.read_address())});
  return tokens;
}

bool moves_pointer(const Context& context, const Token& token) {
  return token.is_byte() && (context.phase == Phase::Data || context.phase == Phase::Read);
}

// Leaves out the pointer's moves from `first` up to `target`, and reopens the transfer there.
bool jump(Search& search, std::span<const Context> contexts, size_t first, size_t target) {
  const Tokens opening = reopen(search.vector().devices[search.finding().device], contexts[target]);
  const auto tokens = tokens_of(search.vector());
  const auto skipped = [&](size_t number) {
    return number >= first && number < target && moves_pointer(contexts[number], *tokens[number]);
  };
  std::ptrdiff_t saved = -std::ranges::count_if(opening, &Token::is_byte);
  for (size_t number = first; number < target; ++number) saved += skipped(number) ? 1 : 0;
  return saved > 0 && search.attempt([&](Vector& vector) {
    rewrite_tokens(vector, [&](size_t number, const Token& token, Tokens& out) {
      if (number == target) out.insert(out.end(), opening.begin(), opening.end());
      if (!skipped(number)) out.push_back(token);
    });
  });
}

// From the last moves back, as a fault mostly needs just a few of them.
bool jump_once(Search& search) {
  const std::vector<Context> contexts = contexts_of(search);
  const auto tokens = tokens_of(search.vector());
  std::vector<size_t> moves;
  for (size_t number = 0; number < tokens.size(); ++number) {
    if (moves_pointer(contexts[number], *tokens[number])) moves.push_back(number);
  }
  constexpr size_t most_kept = 12;
  for (size_t kept = 1; kept <= std::min(most_kept, moves.size()); ++kept) {
    const size_t target = moves[moves.size() - kept];
    size_t run_start = target;
    while (run_start > 0 && contexts[run_start - 1].phase == contexts[target].phase) --run_start;
    // The first byte of a run may be the one that is read back or seen.
    for (const size_t first : {size_t{0}, run_start, run_start + 1}) {
      if (jump(search, contexts, first, target)) return true;
    }
  }
  return false;
}

}  // namespace

void remove_transfers(Search& search) {
  search.remove_stretches([&] { return transfer_bounds(search.vector()).size() - 1; },
                          [](Vector& vector, size_t first, size_t end) {
                            const std::vector<size_t> bounds = transfer_bounds(vector);
                            erase_tokens(vector, bounds[first], bounds[end]);
                          });
}

void remove_tokens(Search& search) {
  search.remove_stretches([&] { return token_count(search); }, erase_tokens);
}

void replace_with_waits(Search& search) {
  if (token_count(search) > short_vector) return;
  std::vector<Context> contexts;
  const auto size = [&] {
    if (contexts.size() != token_count(search)) contexts = contexts_of(search);
    return contexts.size();
  };
  search.remove_stretches(size, [&](Vector& vector, size_t first, size_t end) {
    Time length{};
    for (size_t number = first; number < end; ++number) length += contexts[number].length;
    insert_step(vector, first, {WaitStep{length}});
    erase_tokens(vector, first, end);
  });
}

void splice_commands(Search& search) {
  if (token_count(search) > short_vector) return;
  std::vector<Context> contexts = contexts_of(search);
  // Three tokens are what lies between two transfers: P, S and the address.
  for (const size_t length : {3, 2, 1}) {
    for (size_t first = 1; first + length <= contexts.size(); ++first) {
      const auto splice = [&](std::uint8_t flipped) {
        return search.attempt([&](Vector& vector) {
          tokens_of(vector)[first - 1]->value ^= flipped;
          erase_tokens(vector, first, first + length);
        });
      };
      const bool after_command = contexts[first - 1].phase == Phase::Command &&
                                 tokens_of(search.vector())[first - 1]->kind == Kind::Write;
      if (splice(0) || (after_command && splice(another_follows))) contexts = contexts_of(search);
    }
  }
}

void jump_pointer(Search& search) {
  for (bool shorter = true; shorter;) shorter = jump_once(search);
}

void simplify_bytes(Search& search) {
  if (token_count(search) > short_vector) return;
  const std::vector<Context> contexts = contexts_of(search);
  for (size_t number = 0; number < contexts.size(); ++number) {
    const Phase phase = contexts[number].phase;
    if (phase == Phase::Address) continue;
    const auto keep_only = [&](unsigned mask) {
      search.attempt([&](Vector& vector) { tokens_of(vector)[number]->value &= mask; });
    };
    if (phase != Phase::Command) keep_only(0);
    // A command keeps its C bit, which says how to read what follows.
    for (int bit = phase == Phase::Command ? 6 : 7; bit >= 0; --bit) keep_only(~(1U << bit));
  }
}

}  // namespace bl55::shrinking
