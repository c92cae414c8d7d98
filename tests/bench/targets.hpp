#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <map>
#include <string>

namespace bl55::bench {

using Work = std::function<void()>;

/// Quicker work is repeated for this long.
inline constexpr double least_seconds = 0.04;

/// For each target with both sides here, times one side between two timings of the other. A shared
/// machine changes its speed by the second, and so slows all three alike.
void register_pairs(const std::map<std::string, Work>& works);

/// Ends with the ratios against their targets: the median of a pair's, or else that of the two
/// sides' fastest repetitions.
class TargetReporter : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override;
  void ReportRuns(const std::vector<Run>& runs) override;
  void Finalize() override;

  /// For a figure that is not a time.
  void add(const std::string& name, double value) { best_[name] = value; }
  [[nodiscard]] bool all_met() const { return all_met_; }

 private:
  std::map<std::string, double> best_;
  std::map<std::string, std::vector<double>> ratios_;
  std::map<std::string, benchmark::UserCounters> counters_;
  bool all_met_ = true;
};

}  // namespace bl55::bench
