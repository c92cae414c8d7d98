#include "equivalence.hpp"

namespace bl55::mutation {
namespace {

constexpr int short_seconds = 4;
constexpr int long_seconds = 15;
constexpr int clocks_ahead = 5;

}  // namespace

Prover::Prover(const Circuit& design, int variant, std::filesystem::path file)
    : wanted_(design, 0), actual_(design, variant), abc_(std::move(file)) {}

bool Prover::same_pins_by_induction() const {
  const Miter miter(wanted_, actual_, {Miter::reach(wanted_, actual_)});
  const Circuit& circuit = miter.circuit();
  return abc_.prove(circuit, circuit.outputs(), Abc::Engine::Induction, short_seconds).kind ==
         Answer::Proved;
}

bool Prover::same_pins() const {
  if (by_containment(Miter::Original::Free, nullptr)) return true;
  if (by_containment(Miter::Original::Real, nullptr)) return true;
  return by_following(nullptr) == Answer::Proved;
}

bool Prover::same_pins_when_lawful(const Circuit& world) const {
  return by_containment(Miter::Original::Real, &world) || by_following(&world) == Answer::Proved;
}

bool Prover::same_bus_events(const Circuit& world, const Circuit& same_events) const {
  Miter miter(wanted_, actual_,
              {.own = Miter::reach(wanted_, actual_), .world = &world, .hears_chip = false});
  miter.compare_events(same_events);
  const Circuit& circuit = miter.circuit();
  return abc_.prove(circuit, circuit.outputs(), Abc::Engine::Bdd, long_seconds).kind ==
         Answer::Proved;
}

bool Prover::by_containment(Miter::Original original, const Circuit* world) const {
  constexpr int most_registers = 5;
  Miter::Plan plan{Miter::first_differences(wanted_, actual_), original, world};
  for (int registers = 0; registers <= most_registers; ++registers) {
    const Miter miter(wanted_, actual_, plan);
    const Circuit& circuit = miter.circuit();
    const Answer answer = abc_.prove(circuit, circuit.outputs(), Abc::Engine::Pdr,
                                     world != nullptr ? long_seconds : short_seconds);
    const std::string_view differs = Miter::register_of(answer.output);
    if (differs.empty()) return answer.kind == Answer::Proved;
    for (size_t bit = 0; bit < plan.own.size(); ++bit)
      plan.own[bit] = plan.own[bit] || wanted_.circuit.latch(bit).word == differs;
  }
  return false;
}

Answer::Kind Prover::by_following(const Circuit* world) const {
  Miter miter(wanted_, actual_, {.own = Miter::reach(wanted_, actual_), .world = world});
  const Circuit& circuit = miter.circuit();
  const Circuit ahead = miter.looking_ahead(clocks_ahead);
  const std::vector<Literal> guesses = miter.guesses();
  miter.assume_low(abc_.always_low(circuit, guesses, long_seconds));
  const Answer whole = abc_.prove(circuit, circuit.outputs(), Abc::Engine::Pdr, short_seconds);
  if (whole.kind != Answer::Undecided) return whole.kind;

  for (const auto& [name, alarm] : circuit.outputs()) {
    Answer answer = abc_.prove(circuit, {{name, alarm}}, Abc::Engine::Pdr, short_seconds);
    if (answer.kind == Answer::Undecided)
      answer =
          abc_.prove(ahead, {{name, ahead.outputs().at(name)}}, Abc::Engine::TidyPdr, long_seconds);
    if (answer.kind != Answer::Proved) return answer.kind;
  }
  return Answer::Proved;
}

}  // namespace bl55::mutation
