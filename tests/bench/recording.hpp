#pragma once

#include <deque>

#include "bl55/lockstep/lockstep.hpp"
#include "design/clone/loader.hpp"

namespace bl55::bench {

/// The stimulus that lockstep gave each chip, to be played again on the bare RTL.
class Recording {
 public:
  /// Every device of the vector must be of the clone's part.
  Recording(const Vector& vector, Setup setup) : clone_(setup.clone) {
    setup.clone = std::make_shared<Recorder>(*this);
    outcome_ = run_vector(vector, setup);
  }

  [[nodiscard]] const Outcome& outcome() const { return outcome_; }

  /// The same clocks and inputs, with nothing looked at. Each chip runs alone from start to end,
  /// which is the best case for the caches.
  void play_bare() const {
    for (const Tape& tape : tapes_) {
      const auto instance = clone_->instantiate(tape.options);
      for (const auto& [inputs, burst] : tape.bursts) instance->run_bare(inputs, burst);
      for (const auto& [inputs, span] : tape.spans) clone::advance_bare(*instance, inputs, span);
    }
  }

 private:
  struct Tape {
    InstanceOptions options;
    std::vector<std::pair<abi::Inputs, abi::Burst>> bursts{};
    std::vector<std::pair<abi::Inputs, abi::Span>> spans{};

    // Joins what one burst can express, so that the baseline pays for none of lockstep's stops.
    void add(abi::Inputs inputs, abi::Burst burst) {
      if (!bursts.empty() && bursts.back().first == inputs && burst.external_ticks == 0) {
        abi::Burst& last = bursts.back().second;
        if (burst.ticks == 0 || last.ticks == last.clocks) {
          last.clocks += burst.clocks;
          last.ticks += burst.ticks;
          return;
        }
      }
      bursts.emplace_back(inputs, burst);
    }
  };

  struct TapedInstance : Instance {
    TapedInstance(std::unique_ptr<Instance> real, Tape& onto)
        : inner(std::move(real)), tape(onto) {}
    std::int64_t run(abi::Inputs inputs, const abi::Burst& burst) override {
      const std::int64_t done = inner->run(inputs, burst);
      tape.add(inputs, {done, std::min(done, burst.ticks), std::min(done, burst.external_ticks)});
      return done;
    }
    abi::Progress advance(abi::Inputs inputs, const abi::Span& span) override {
      // Lockstep gives a span again after each change of the outputs.
      const bool again = !tape.spans.empty() && tape.spans.back().first == inputs &&
                         tape.spans.back().second.until == span.until;
      if (!again) tape.spans.emplace_back(inputs, span);
      return inner->advance(inputs, span);
    }
    void apply(abi::Inputs inputs) override { inner->apply(inputs); }
    [[nodiscard]] const abi::Outputs& outputs_while_low() const override {
      return inner->outputs_while_low();
    }
    [[nodiscard]] const abi::Outputs& outputs() const override { return inner->outputs(); }
    [[nodiscard]] State probe() override { return inner->probe(); }

    std::unique_ptr<Instance> inner;
    Tape& tape;
  };

  struct Recorder : Clone {
    explicit Recorder(Recording& into) : recording(into) {}
    [[nodiscard]] const CloneTraits& traits() const override { return recording.clone_->traits(); }
    [[nodiscard]] std::unique_ptr<Instance> instantiate(
        const InstanceOptions& options) const override {
      recording.tapes_.push_back({options});
      return std::make_unique<TapedInstance>(recording.clone_->instantiate(options),
                                             recording.tapes_.back());
    }
    [[nodiscard]] std::shared_ptr<const Clone> variant(std::uint32_t number) const override {
      return recording.clone_->variant(number);
    }

    Recording& recording;
  };

  std::shared_ptr<const Clone> clone_;
  std::deque<Tape> tapes_;
  Outcome outcome_;
};

}  // namespace bl55::bench
