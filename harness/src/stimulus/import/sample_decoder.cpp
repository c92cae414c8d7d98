#include "stimulus/import/sample_decoder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

namespace bl55::capture {
namespace {

using Filter = WireDecoder::Filter;
using Kind = Symbol::Kind;

constexpr std::size_t max_watched = 64;
constexpr std::size_t changes_held = 1 << 16;
// On a faster bus than the chips' own, their filter would take an S for data.
constexpr double shortest_filtered_bit = 2e-6;
constexpr double longest_filtered_bit = 1e-2;

}  // namespace

BusLines SampleDecoder::Trial::lines(std::uint64_t levels) const {
  return {(levels >> scl & 1) != 0, (levels >> sda & 1) != 0};
}

bool SampleDecoder::may_want(const Channel& channel) const {
  return may_be_picked(channel, recording_.options());
}

std::vector<Channel> SampleDecoder::choose(std::vector<Channel> offered, const TimeBase& base) {
  const ReadOptions& options = recording_.options();
  unit_ = options.sample_rate ? 1 / options.sample_rate->hertz : base.unit;
  named_scl_ = pick_by_name(offered, "scl", options.scl, "--scl", recording_);
  named_sda_ = pick_by_name(offered, "sda", options.sda, "--sda", recording_);
  if (named_scl_) watched_.push_back(*named_scl_);
  if (named_sda_) watched_.push_back(*named_sda_);
  if (watched_.size() < 2) watch_all(std::move(offered));
  if (watched_[0].id == watched_[1].id) recording_.fail(0, "SCL and SDA are the same channel");
  for (const Channel& channel : watched_) levels_.emplace_back(channel, base);
  unknown_at_.assign(watched_.size(), -1);
  return watched_;
}

// Single bits are the likeliest bus. A mixed capture may show the same lines as voltages too.
void SampleDecoder::watch_all(std::vector<Channel> offered) {
  const auto watch = [&](const Channel& channel) {
    if (std::ranges::count(watched_, channel.id, &Channel::id) == 0) watched_.push_back(channel);
  };
  const bool has_bits = std::ranges::count_if(offered, &Channel::is_bit) >= 2;
  for (const Channel& channel : offered) {
    if (channel.is_bit() || (channel.is_voltage && !has_bits)) watch(channel);
    if (watched_.size() > max_watched) {
      recording_.fail(0, "name the bus with --scl and --sda; there are " + list_names(offered));
    }
  }
  std::ranges::stable_sort(offered, {}, &Channel::width);
  for (const Channel& channel : offered) {
    if (channel.width == 1 || watched_.size() + channel.width > max_watched) continue;
    for (int bit = 0; bit < channel.width; ++bit) watch(bit_of(channel, bit));
  }
  if (watched_.size() < 2)
    recording_.fail(0, "it has fewer than two channels that could be the bus");
}

void SampleDecoder::gap(std::int64_t line) {
  if (!last_) return;
  after_gap_ = true;
  recording_.warn(line,
                  "$dumpoff leaves a gap here. Its traffic is missing, and so is the rest of a "
                  "transfer that it cuts");
}

void SampleDecoder::sample(double time, std::span<const float> values, std::int64_t line) {
  if (last_ && time < last_->time) recording_.fail(line, "the time goes back here");
  std::uint64_t levels = 0;
  for (std::size_t at = 0; at < values.size(); ++at) {
    levels |= std::uint64_t{levels_[at].read(values[at])} << at;
    if (unknown_at_[at] == (std::isnan(values[at]) ? 0 : -1))
      unknown_at_[at] = std::isnan(values[at]) ? line : 0;
  }
  levels &= ~dropped_;
  const bool changed = !last_ || levels != last_->levels || after_gap_;
  last_ = {time, levels, std::exchange(after_gap_, false)};
  if (!changed) return;
  if (!wire_) {
    first_changes_.push_back(*last_);
    if (first_changes_.size() < changes_held) return;
    const std::vector<Trial> buses = find_buses();
    if (!buses.empty() || !drop_busiest()) start_decoding(buses);
  } else if ((time - first_changes_.front().time) * seconds_ < WireDecoder::longest_span) {
    if (last_->after_gap) wire_->finish();
    wire_->change(time * seconds_, chosen_.lines(levels));
  } else {
    recording_.fail(line, "the capture is over the limit of 90 days");
  }
}

void SampleDecoder::finish() {
  if (first_changes_.empty()) recording_.fail(0, "it holds no samples");
  if (!wire_) start_decoding(find_buses());
  wire_->finish();
  for (const int channel : {chosen_.scl, chosen_.sda}) {
    if (unknown_at_[channel] <= 0) continue;
    recording_.warn(unknown_at_[channel], excerpt(watched_[channel].name) +
                                              " is x by here, and is taken to keep its last level");
  }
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
      ++(last == Kind::Byte ? trial.whole : last == Kind::Start ? trial.empty : trial.broken);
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

std::vector<std::size_t> SampleDecoder::count_changes() const {
  std::vector<std::size_t> counts(watched_.size());
  for (std::size_t at = 1; at < first_changes_.size(); ++at) {
    std::uint64_t moved = first_changes_[at].levels ^ first_changes_[at - 1].levels;
    for (; moved != 0; moved &= moved - 1) ++counts[std::countr_zero(moved)];
  }
  return counts;
}

std::vector<SampleDecoder::Trial> SampleDecoder::find_buses() const {
  if (named_scl_ && named_sda_) return {try_pair(0, 1)};
  const std::vector<std::size_t> changes = count_changes();
  // A line that falls once would read as an S and bytes of zeros.
  const auto may_be = [&](int index, const std::optional<Channel>& named, std::size_t fewest) {
    return changes[index] >= fewest && (!named || named->id == watched_[index].id);
  };
  std::vector<Trial> buses;
  const int count = static_cast<int>(watched_.size());
  for (const bool in_vectors : {false, true}) {
    for (int scl = 0; scl < count; ++scl) {
      for (int sda = 0; sda < count; ++sda) {
        if (scl == sda || !may_be(scl, named_scl_, 18) || !may_be(sda, named_sda_, 3)) continue;
        if ((watched_[scl].is_of_vector || watched_[sda].is_of_vector) != in_vectors) continue;
        const Trial trial = try_pair(scl, sda);
        if (trial.whole > trial.broken) buses.push_back(trial);
      }
    }
    if (!buses.empty()) break;
  }
  return buses;
}

// A line of the bus that moved this often would have shown a transfer by now.
bool SampleDecoder::drop_busiest() {
  const std::vector<std::size_t> changes = count_changes();
  const std::size_t most = std::ranges::max(changes);
  for (std::size_t at = 0; at < changes.size(); ++at) {
    if (2 * changes[at] > most) dropped_ |= std::uint64_t{1} << at;
  }
  for (Change& change : first_changes_) change.levels &= ~dropped_;
  const auto repeats = std::unique(
      first_changes_.begin(), first_changes_.end(),
      [](const Change& a, const Change& b) { return a.levels == b.levels && !b.after_gap; });
  first_changes_.erase(repeats, first_changes_.end());
  last_->levels &= ~dropped_;
  return first_changes_.size() < changes_held &&
         std::popcount(dropped_) + 2 <= std::ssize(watched_);
}

void SampleDecoder::start_decoding(const std::vector<Trial>& buses) {
  if (buses.size() != 1) {
    const char* cause = buses.empty() ? "no two channels look" : "several pairs of channels look";
    recording_.fail(0, fmt::format("{} like I2C; name them with --scl and --sda. There are {}",
                                   cause, list_names(watched_)));
  }
  chosen_ = buses.front();
  recording_.source += fmt::format(", SCL {}, SDA {}", excerpt(watched_[chosen_.scl].name),
                                   excerpt(watched_[chosen_.sda].name));
  if (chosen_.broken + chosen_.empty > chosen_.whole) {
    const Trial swapped = try_pair(chosen_.sda, chosen_.scl);
    if (swapped.whole > std::max(swapped.broken, chosen_.whole)) {
      recording_.fail(
          0, fmt::format("SCL and SDA seem swapped; give --scl {} --sda {}",
                         excerpt(watched_[chosen_.sda].name), excerpt(watched_[chosen_.scl].name)));
    }
  }
  if (chosen_.broken > chosen_.whole) {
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
    if (change.after_gap) wire.finish();
    wire.change(change.time * scale, pair.lines(change.levels));
  }
}

}  // namespace bl55::capture
