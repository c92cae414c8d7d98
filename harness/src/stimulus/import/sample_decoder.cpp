#include "stimulus/import/sample_decoder.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace bl55::capture {
namespace {

using Filter = WireDecoder::Filter;
using Kind = Symbol::Kind;

constexpr std::size_t changes_held = 1 << 16;
// On a faster bus than the chips' own, their filter would take an S for data.
constexpr double shortest_filtered_bit = 2e-6;
constexpr double longest_filtered_bit = 1e-2;

}  // namespace

BusLines SampleDecoder::Trial::lines(std::uint64_t levels) const {
  return {(levels >> scl & 1) != 0, (levels >> sda & 1) != 0};
}

SampleDecoder::SampleDecoder(std::vector<Channel> channels, std::optional<double> unit,
                             Recording& recording)
    : recording_(recording),
      named_scl_(pick_by_name(channels, "scl", recording.options().scl, recording)),
      named_sda_(pick_by_name(channels, "sda", recording.options().sda, recording)),
      unit_(unit) {
  if (const auto& rate = recording.options().sample_rate) unit_ = 1 / rate->hertz;
  if (named_scl_ && named_sda_) {
    if (named_scl_->id == named_sda_->id) recording.fail(0, "SCL and SDA are the same channel");
    watched_ = {*named_scl_, *named_sda_};
    return;
  }
  if (channels.size() < 2) recording.fail(0, "it has fewer than two one-bit channels");
  if (channels.size() > max_watched) {
    recording.fail(0, "name the bus with --scl and --sda; there are " + list_names(channels));
  }
  for (Channel& channel : channels) {
    const bool is_alias = std::ranges::count(watched_, channel.id, &Channel::id) > 0;
    if (!is_alias) watched_.push_back(std::move(channel));
  }
}

void SampleDecoder::sample(double time, std::uint64_t levels, std::int64_t line) {
  if (last_ && time < last_->time) recording_.fail(line, "the time goes back here");
  const bool changed = !last_ || levels != last_->levels;
  last_ = {time, levels};
  if (!changed) return;
  if (!wire_) {
    first_changes_.push_back(*last_);
    if (first_changes_.size() == changes_held) start_decoding();
  } else if ((time - first_changes_.front().time) * seconds_ < WireDecoder::longest_span) {
    wire_->change(time * seconds_, chosen_.lines(levels));
  } else {
    recording_.fail(line, "the capture is over the limit of 90 days");
  }
}

void SampleDecoder::finish() {
  if (first_changes_.empty()) recording_.fail(0, "it holds no samples");
  if (!wire_) start_decoding();
  wire_->finish();
  if (wire_->early_clocks() >= 8 && recording_.transfers() > 0) {
    const bool at_start = chosen_.lines(first_changes_.front().levels) == BusLines{true, false};
    recording_.warn(0,
                    fmt::format("left out {} clocks before the first S: the capture seems to "
                                "start inside a transfer{}",
                                wire_->early_clocks(),
                                at_start ? ". If its S was the trigger, give --idle-before" : ""));
  }
}

SampleDecoder::Trial SampleDecoder::run_trial(Trial trial) const {
  const double scale = trial.filter == Filter::None ? 1 : unit_.value_or(1);
  std::vector<double> bits;
  Kind last = Kind::Stop;
  WireDecoder wire(trial.filter, [&](const Symbol& symbol) {
    if (symbol.kind == Kind::Byte) {
      bits.push_back(symbol.bit_time / scale);
    } else if (symbol.kind != Kind::Bits && last != Kind::Stop) {
      ++(last == Kind::Byte ? trial.whole : trial.broken);
    }
    last = symbol.kind;
  });
  replay(wire, trial, scale);
  wire.finish();
  if (last == Kind::Byte) ++trial.whole;
  trial.bit = median(bits);
  return trial;
}

SampleDecoder::Trial SampleDecoder::try_pair(int scl, int sda) const {
  const double span = first_changes_.back().time - first_changes_.front().time;
  if (unit_ && span * *unit_ < WireDecoder::longest_span) {
    const Trial filtered = run_trial({scl, sda, Filter::AsTheChips});
    const double bit = filtered.bit * *unit_;
    if (bit >= shortest_filtered_bit && bit <= longest_filtered_bit) return filtered;
  }
  return run_trial({scl, sda, Filter::None});
}

SampleDecoder::Trial SampleDecoder::find_pair() const {
  if (named_scl_ && named_sda_) return try_pair(0, 1);
  std::uint64_t moving = 0;
  for (const Change& change : first_changes_) moving |= change.levels ^ first_changes_[0].levels;
  const auto may_be = [&](int index, const std::optional<Channel>& named) {
    return (moving >> index & 1) != 0 && (!named || named->id == watched_[index].id);
  };
  std::vector<Trial> buses;
  const int count = static_cast<int>(watched_.size());
  for (int scl = 0; scl < count; ++scl) {
    for (int sda = 0; sda < count; ++sda) {
      if (scl == sda || !may_be(scl, named_scl_) || !may_be(sda, named_sda_)) continue;
      const Trial trial = try_pair(scl, sda);
      if (trial.whole > trial.broken) buses.push_back(trial);
    }
  }
  if (buses.size() == 1) return buses.front();
  const char* cause = buses.empty() ? "no two channels look" : "several pairs of channels look";
  recording_.fail(0, fmt::format("{} like I2C; name them with --scl and --sda. There are {}", cause,
                                 list_names(watched_)));
}

void SampleDecoder::start_decoding() {
  chosen_ = find_pair();
  recording_.source += fmt::format(", SCL {}, SDA {}", excerpt(watched_[chosen_.scl].name),
                                   excerpt(watched_[chosen_.sda].name));
  if (chosen_.broken > chosen_.whole) {
    const Trial swapped = try_pair(chosen_.sda, chosen_.scl);
    if (swapped.whole > swapped.broken) {
      recording_.fail(
          0, fmt::format("SCL and SDA seem swapped; give --scl {} --sda {}",
                         excerpt(watched_[chosen_.sda].name), excerpt(watched_[chosen_.scl].name)));
    }
    recording_.warn(0,
                    "most transfers break off inside a byte; check the channels and sample rate");
  }
  seconds_ = seconds_per_unit(recording_, unit_, chosen_.bit);
  wire_.emplace(chosen_.filter, [this](const Symbol& symbol) { recording_.add(symbol); });
  replay(*wire_, chosen_, seconds_);
}

void SampleDecoder::replay(WireDecoder& wire, const Trial& pair, double scale) const {
  if (recording_.options().idle_before) wire.change(first_changes_.front().time * scale, {});
  for (const Change& change : first_changes_) {
    wire.change(change.time * scale, pair.lines(change.levels));
  }
}

}  // namespace bl55::capture
