#include "stimulus/vector/step_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

#include "base/support/text.hpp"
#include "base/support/units.hpp"
#include "bl55/model/input_filter.hpp"
#include "stimulus/vector/expect_reader.hpp"
#include "stimulus/vector/limits.hpp"
#include "stimulus/vector/step_stream.hpp"
#include "stimulus/vector/tokens.hpp"

namespace bl55 {
namespace {

using namespace std::chrono_literals;
using yaml::Node;

/// check_length holds counts to their limits.
std::int64_t read_count(const Node& node) {
  const std::int64_t count = node.integer(std::numeric_limits<std::int64_t>::min(),
                                          std::numeric_limits<std::int64_t>::max());
  if (count < 1) node.fail("the count must be 1 or more");
  return count;
}

template <class Quantity>
Quantity within(const Node& node, Quantity value, Quantity lowest, Quantity highest) {
  if (value < lowest || value > highest) {
    node.fail(fmt::format("{} is out of range: {} to {}", excerpt(node.text()), to_text(lowest),
                          to_text(highest)));
  }
  return value;
}

Time read_time(const Node& node, Time lowest, Time highest) {
  return within(node, node.time(), lowest, highest);
}

Time low_time(Frequency speed) { return scaled(speed.period(), 0.52); }

SpikesStep read_spikes(const Node& node) {
  if (node.kind() == Node::Kind::Scalar) {
    // A YAML 1.1 tool rewrites `off` as `false`.
    if (lowercase(node.text()) != "false") std::ignore = node.choice({"off"});
    return {};
  }
  node.allow_only({"line", "width"});
  const size_t line = node.require("line").choice({"scl", "sda", "both"});
  return {.scl = line != 1,
          .sda = line != 0,
          .width = read_time(node.require("width"), Time{1}, InputFilter::widest_spike)};
}

class StepReader {
 public:
  explicit StepReader(std::span<const Device> devices)
      : devices_(devices), tokens_(devices.front()) {}

  std::vector<Step> steps(const Node& node) {
    if (node.items().empty()) node.fail("'steps' needs at least one step");
    std::vector<Step> list;
    list.reserve(node.items().size());
    for (const Node& item : node.items()) list.push_back(step_of(item));
    return list;
  }

  Step step_of(const Node& item) { return {action(item), item.position()}; }

 private:
  decltype(Step::action) action(const Node& step) {
    const std::span<const yaml::Entry> entries = step.entries();
    if (entries.empty()) step.fail("the step is empty");
    if (entries.size() > 1) {
      entries[1].key.fail(
          fmt::format("a step has one key; indent {} under {}, or start it with '- '",
                      excerpt(entries[1].key.text()), excerpt(entries[0].key.text())));
    }
    step.allow_only({"write", "bus", "wait", "frames", "expect", "reset", "repeat", "timing",
                     "spikes", "sync", "stall"});
    const std::string key = lowercase(entries[0].key.text());
    const Node& value = entries[0].value;
    if (key == "write") return tokens_.write(value);
    if (key == "bus") return tokens_.bus(value);
    if (key == "wait") return WaitStep{read_time(value, {}, max_simulated_time)};
    if (key == "frames") return frames(value);
    if (key == "expect") return expect(value);
    if (key == "repeat") return repeat(value);
    if (key == "timing") return read_timing(value, slowest_clock);
    if (key == "spikes") return read_spikes(value);
    if (key == "sync") return sync(value);
    if (key == "stall") return stall(value);
    std::ignore = value.choice({"power"});
    return ResetStep{};
  }

  FramesStep frames(const Node& node) {
    after_frames_ = true;
    return {read_count(node)};
  }

  [[nodiscard]] ExpectStep expect(const Node& node) const {
    ExpectStep step = read_expect(node, devices_);
    for (const std::string_view key : {"glass", "drive"}) {
      const Node* picture = node.find(key);
      if (picture != nullptr && !after_frames_) {
        picture->fail(fmt::format("'{}' needs a 'frames' step before it", key));
      }
    }
    return step;
  }

  RepeatStep repeat(const Node& node) {
    node.allow_only({"times", "steps"});
    return {read_count(node.require("times")), steps(node.require("steps"))};
  }

  [[nodiscard]] SyncPulseStep sync(const Node& node) const {
    std::ignore = node.choice({"pulse"});
    if (std::ranges::none_of(devices_, &Part::cascadable, &Device::part)) {
      node.fail("no chip here has a SYNC pin");
    }
    return {};
  }

  [[nodiscard]] StallStep stall(const Node& node) const {
    node.allow_only({"device", "ticks"});
    return {read_device_index(node, devices_), read_count(node.require("ticks"))};
  }

  std::span<const Device> devices_;
  TokenReader tokens_;
  bool after_frames_ = false;
};

}  // namespace

Frequency read_frequency(const Node& node, Frequency fastest) {
  return within(node, node.frequency(), slowest_clock, fastest);
}

TimingStep read_timing(const Node& node, Frequency assumed_speed) {
  node.allow_only({"speed", "hold", "setup", "high"});
  TimingStep timing;
  if (const Node* speed = node.find("speed")) timing.speed = read_frequency(*speed, fastest_bus);
  if (const Node* hold = node.find("hold")) {
    const Time low = low_time(timing.speed.value_or(assumed_speed));
    if (hold->time() >= low) {
      hold->fail(fmt::format("'hold' must be under the {} for which SCL is low", to_text(low)));
    }
    timing.hold = read_time(*hold, -InputFilter::earliest_data, low);
  }
  if (const Node* setup = node.find("setup")) {
    if (timing.hold) setup->fail("give 'hold' or 'setup', not both: SDA moves once in a bit");
    timing.setup = read_time(*setup, 100ns, low_time(slowest_clock));
  }
  if (const Node* high = node.find("high"))
    timing.high = read_time(*high, 600ns, low_time(slowest_clock));
  return timing;
}

std::vector<Step> read_steps(const Node& node, std::span<const Device> devices) {
  return StepReader(devices).steps(node);
}

void for_each_top_step(const Vector& vector, const std::function<void(const Step&)>& visit) {
  for (size_t at = 0; !vector.stream && at < vector.steps.size(); ++at) visit(vector.steps[at]);
  if (!vector.stream) return;
  StepReader reader(vector.stream->devices);
  vector.stream->items->for_each([&](const Node& item) { visit(reader.step_of(item)); });
}

Vector with_all_steps(Vector vector) {
  if (!vector.stream) return vector;
  vector.steps.clear();
  vector.steps.reserve(vector.stream->items->size());
  for_each_top_step(vector, [&](const Step& step) { vector.steps.push_back(step); });
  vector.stream.reset();
  return vector;
}

}  // namespace bl55
