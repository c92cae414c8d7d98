#pragma once

#include <filesystem>
#include <stdexcept>

#include "bl55/lockstep/lockstep.hpp"

namespace bl55 {

// Each of these throws Contradiction, or InputError if the result would be past its limit, and then
// leaves no file behind.

/// The model disagrees with an expectation in the input.
class Contradiction : public std::runtime_error {
 public:
  Contradiction(const Vector& vector, const Finding& finding);
};

struct AnswerOptions {
  Comparison comparison = Comparison::Exact;
  bool every_frame = false;
};

/// The vector with the model's answers filled in, as YAML. Doing it again changes nothing.
[[nodiscard]] std::string golden_yaml(const Vector& vector, const AnswerOptions& options = {});

struct BenchOptions {
  Pacing pacing = Pacing::Fast;  ///< Real regardless if the vector needs it.
  Frequency clock{12e6};
  int latency = 16;
};

/// Writes a self-checking Verilog-2001 test bench, and beside it the data that it reads.
void write_bench(const Vector& vector, const std::filesystem::path& bench,
                 const BenchOptions& options = {});
[[nodiscard]] std::filesystem::path bench_data_path(const std::filesystem::path& bench);

enum class VcdForm : std::uint8_t {
  Whole,
  ForAnalysers,  ///< Without ticks and vectors, and at 10 ns: sigrok reads no more than that.
};

/// Writes the stimulus and the model's outputs in true time.
void write_golden_vcd(const Vector& vector, const std::filesystem::path& path,
                      VcdForm form = VcdForm::Whole);

/// Plays the vector and returns how long it took. Throws Contradiction.
Time play_checked(const Vector& vector, std::vector<Listener*> listeners = {});

/// "bl55 1.2.3 golden".
[[nodiscard]] std::string golden_generator();

}  // namespace bl55
