#pragma once

#include <benchmark/benchmark.h>

#include <map>
#include <string>

namespace bl55::bench {

/// Keeps each benchmark's fastest repetition, and ends with the ratios against their targets.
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
  std::map<std::string, benchmark::UserCounters> counters_;
  bool all_met_ = true;
};

}  // namespace bl55::bench
