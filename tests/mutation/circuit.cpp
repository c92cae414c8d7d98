#include "circuit.hpp"

#include <fmt/core.h>

#include <sstream>

#include "base/support/files.hpp"
#include "bl55/support/error.hpp"

namespace bl55::mutation {

Circuit Circuit::read(const std::filesystem::path& path) {
  std::istringstream text(read_file(path));
  Circuit circuit;
  std::string word;
  size_t inputs = 0;
  size_t latches = 0;
  size_t outputs = 0;
  size_t gates = 0;
  text >> word >> circuit.nodes_ >> inputs >> latches >> outputs >> gates;
  circuit.inputs_.resize(inputs);
  circuit.latches_.resize(latches);
  std::vector<Literal> unnamed_outputs(outputs);
  circuit.gates_.resize(gates);
  for (auto& input : circuit.inputs_) text >> input.second;
  for (Latch& latch : circuit.latches_) std::getline(text >> latch.now >> latch.next, word);
  for (Literal& output : unnamed_outputs) text >> output;
  for (Gate& gate : circuit.gates_) text >> gate.out >> gate.a >> gate.b;
  if (!text || outputs == 0) throw InputError(path, {}, "this is not a whole ASCII AIGER file");
  char kind = 0;
  size_t index = 0;
  while (text >> kind >> index && std::getline(text >> std::ws, word)) {
    if (kind == 'i') circuit.inputs_.at(index).first = word;
    if (kind == 'o') circuit.outputs_[word] = unnamed_outputs.at(index);
    if (kind == 'l') circuit.latches_.at(index).word = word.substr(0, word.find_first_of("[ "));
  }
  for (Latch& latch : circuit.latches_) {
    if (latch.word.empty()) latch.word = std::to_string(latch.now);
  }
  return circuit;
}

std::vector<bool> Circuit::reach_of(std::vector<bool> marked) const {
  for (std::vector<bool> before; before != marked;) {
    before = marked;
    std::vector<bool> reached(nodes_ + 1);
    for (size_t bit = 0; bit < marked.size(); ++bit) reached[latches_[bit].now / 2] = marked[bit];
    for (const Gate& gate : gates_)
      reached[gate.out / 2] = reached[gate.a / 2] || reached[gate.b / 2];
    for (size_t bit = 0; bit < marked.size(); ++bit)
      marked[bit] = marked[bit] || reached[latches_[bit].next / 2];
  }
  return marked;
}

Literal Circuit::add_input(std::string name) {
  return inputs_.emplace_back(std::move(name), add_node()).second;
}

size_t Circuit::add_latch() {
  latches_.push_back({add_node()});
  return latches_.size() - 1;
}

Literal Circuit::delayed(Literal now) {
  Latch& latch = latches_[add_latch()];
  latch.next = now;
  return latch.now;
}

Literal Circuit::both(Literal a, Literal b) {
  if (a > b) std::swap(a, b);
  if (a == low || a == (b ^ 1)) return low;
  if (a == high || a == b) return b;
  Literal& out = shared_[{a, b}];
  if (out == low) gates_.push_back({out = add_node(), a, b});
  return out;
}

Circuit::Step Circuit::add_step(const Circuit& other, const Feed& input,
                                const std::vector<Literal>& state) {
  std::vector<Literal> copies(other.nodes_ + 1, low);
  const auto copy = [&](Literal literal) { return copies[literal / 2] ^ (literal & 1); };
  for (const auto& [name, literal] : other.inputs_) copies[literal / 2] = input(name);
  for (size_t bit = 0; bit < state.size(); ++bit) copies[other.latches_[bit].now / 2] = state[bit];
  for (const Gate& gate : other.gates_) copies[gate.out / 2] = both(copy(gate.a), copy(gate.b));
  Step step;
  for (const auto& [name, literal] : other.outputs_) step.outputs[name] = copy(literal);
  for (const Latch& latch : other.latches_) step.state.push_back(copy(latch.next));
  return step;
}

Circuit::Outputs Circuit::add_instance(const Circuit& other, const Feed& input) {
  const size_t first = state_bits();
  std::vector<Literal> state;
  for (const Latch& theirs : other.latches_) {
    Latch& ours = latches_[add_latch()];
    ours.word = theirs.word;
    state.push_back(ours.now);
  }
  Step step = add_step(other, input, state);
  for (size_t bit = 0; bit < state.size(); ++bit) latches_[first + bit].next = step.state[bit];
  return std::move(step.outputs);
}

// The binary format numbers inputs first, then latches, then gates.
std::string Circuit::to_aiger(std::span<const Literal> outputs) const {
  std::vector<Literal> numbers(nodes_ + 1, low);
  Literal last = 0;
  for (const auto& input : inputs_) numbers[input.second / 2] = last += 2;
  for (const Latch& latch : latches_) numbers[latch.now / 2] = last += 2;
  for (const Gate& gate : gates_) numbers[gate.out / 2] = last += 2;
  const auto number = [&](Literal literal) { return numbers[literal / 2] ^ (literal & 1); };

  std::string text = fmt::format("aig {} {} {} {} {}\n", nodes_, inputs_.size(), latches_.size(),
                                 outputs.size(), gates_.size());
  for (const Latch& latch : latches_) text += fmt::format("{}\n", number(latch.next));
  for (const Literal output : outputs) text += fmt::format("{}\n", number(output));
  for (const Gate& gate : gates_) {
    const Literal larger = std::max(number(gate.a), number(gate.b));
    const Literal smaller = std::min(number(gate.a), number(gate.b));
    for (Literal delta : {number(gate.out) - larger, larger - smaller}) {
      for (; delta > 0x7F; delta >>= 7) text += static_cast<char>(delta | 0x80);
      text += static_cast<char>(delta);
    }
  }
  return text;
}

}  // namespace bl55::mutation
