#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/support/files.hpp"
#include "base/support/part_names.hpp"
#include "base/support/text.hpp"
#include "base/support/units.hpp"
#include "bl55/vector/reader.hpp"
#include "debug/golden/golden.hpp"
#include "debug/golden/i2c_script.hpp"
#include "front/cli/commands.hpp"

namespace bl55::cli {
namespace {

namespace fs = std::filesystem;

bool is_within(const fs::path& path, const fs::path& folder) {
  const fs::path relative =
      fs::weakly_canonical(path).lexically_relative(fs::weakly_canonical(folder));
  return !relative.empty() && *relative.begin() != "..";
}

class GoldenCommand : public Subcommand {
 public:
  void declare(Arguments& arguments) override {
    using enum Arguments::Need;
    arguments.text("path", input_, "A vector file, or a folder of them", Required);
    arguments.text("-o,--out,--output", output_, "The file to write, or a folder", Required);
    arguments.choice("--format", format_, {"yaml", "verilog", "vcd", "sigrok", "i2ctransfer"},
                     "Default: yaml");
    arguments.text("--chip", chip_, "Only for this part, which may be one under `also`");
    arguments.choice("--compare", compare_, {"exact", "portable"},
                     "yaml: portable writes x where a correct clone may differ");
    arguments.flag("--every-frame", every_frame_, "yaml: expect after every frame");
    arguments.choice("--pacing", pacing_, {"fast", "real"},
                     "verilog: default fast, unless the vector needs real");
    arguments.text("--clock", clock_, "verilog: the clone's system clock (default 12MHz)");
    arguments.number("--latency", latency_, 1, 100'000,
                     "verilog: the clocks that the clone may take to react (default 16)");
  }

  ExitStatus run() override {
    check_options();
    const std::vector<fs::path> files = find_vector_files(input_);
    const bool is_folder = fs::is_directory(input_);
    if (is_folder) refuse_overwrite(input_, output_);
    const bool output_is_inside = is_folder && is_within(output_, input_);
    for (const fs::path& file : files) {
      if (!output_is_inside || !is_within(file, output_))
        inputs_.insert(fs::weakly_canonical(file));
    }
    for (const fs::path& file : files) {
      if (!inputs_.contains(fs::weakly_canonical(file))) continue;
      attempt([&] { is_folder ? convert_member(file) : convert_file(file); });
    }
    if (status_ == ExitStatus::Passed && written_ == 0) {
      throw InputError(input_, {}, part_ != nullptr ? "no vector for " + chip_ : "no vectors");
    }
    if (is_folder) fmt::print("{} written to {}\n", written_, output_);
    return status_;
  }

 private:
  void check_options() {
    if (output_.empty()) throw InputError("--out needs a name");
    if (format_ != "yaml" && (compare_ == "portable" || every_frame_)) {
      throw InputError("--compare portable and --every-frame are for --format yaml");
    }
    if (format_ != "verilog" && (!clock_.empty() || latency_)) {
      throw InputError("--clock and --latency are for --format verilog");
    }
    if (!chip_.empty()) part_ = find_part(chip_);
    if (!chip_.empty() && part_ == nullptr) {
      throw InputError(unknown_part(chip_));
    }
    bench_.pacing = pacing_ == "real" ? Pacing::Real : Pacing::Fast;
    bench_.latency = static_cast<int>(latency_.value_or(bench_.latency));
    if (clock_.empty()) return;
    const std::optional<Frequency> clock = parse_frequency(clock_);
    if (!clock || clock->hertz < 1e6 || clock->hertz > 1e9) {
      throw InputError("--clock takes 1MHz to 1GHz, not " + excerpt(clock_));
    }
    bench_.clock = *clock;
  }

  // One bad file does not stop the others.
  template <class Action>
  void attempt(Action&& action) {
    try {
      action();
    } catch (const Contradiction& error) {
      fmt::print(stderr, "error: {}\n", error.what());
      status_ = std::max(status_, ExitStatus::Failed);
    } catch (const InputError& error) {
      fmt::print(stderr, "error: {}\n", error.what());
      status_ = ExitStatus::BadInput;
    }
  }

  [[nodiscard]] bool wanted(const Vector& vector) const {
    return part_ == nullptr || vector.devices.front().part == part_;
  }

  [[nodiscard]] fs::path output_name(fs::path name) const {
    if (format_ != "yaml")
      name.replace_extension(format_ == "verilog"       ? ".v"
                             : format_ == "i2ctransfer" ? ".sh"
                                                        : ".vcd");
    return name;
  }

  void convert_file(const fs::path& file) {
    const std::vector<Vector> vectors = read_vectors(file);
    const auto vector = std::ranges::find_if(vectors, [&](const Vector& v) { return wanted(v); });
    if (vector == vectors.end()) return;
    const fs::path output = output_;
    const bool into_folder = fs::is_directory(output) || !output.has_filename() ||
                             (format_ == "verilog" && !output.has_extension());
    write(*vector, into_folder ? output / output_name(file.filename()) : output);
    const std::string extension = lowercase(output.extension().string());
    if (!into_folder && format_ == "yaml" && (extension == ".v" || extension == ".vcd")) {
      fmt::print(stderr, "note: {} holds YAML; did you mean --format {}?\n", output_,
                 extension == ".v" ? "verilog" : "vcd");
    }
    if (vectors.size() > 1 && part_ == nullptr) {
      fmt::print(stderr, "note: written for {}; --chip picks a part under 'also'\n",
                 vector->devices.front().part->name);
    }
  }

  void convert_member(const fs::path& file) {
    const std::vector<Vector> vectors = read_vectors(file);
    for (const Vector& vector : vectors) {
      if (!wanted(vector)) continue;
      fs::path name = file.lexically_relative(input_);
      if (&vector != vectors.data()) {
        name.replace_extension(lowercase(vector.devices.front().part->name) +
                               name.extension().string());
      }
      attempt([&] { write(vector, output_ / output_name(name)); });
    }
  }

  void claim(const Vector& vector, const fs::path& path) {
    refuse_overwrite(vector.file, path);
    std::error_code ignored;
    const fs::path place = fs::weakly_canonical(path, ignored);
    if (inputs_.contains(place) || !outputs_.insert(place).second) {
      throw InputError(vector.file, {}, fmt::format("its output would replace {}", path.string()));
    }
  }

  void write(const Vector& vector, const fs::path& path) {
    claim(vector, path);
    if (format_ == "verilog") {
      claim(vector, bench_data_path(path));
      write_bench(vector, path, bench_);
    } else if (format_ == "vcd" || format_ == "sigrok") {
      write_golden_vcd(vector, path, format_ == "vcd" ? VcdForm::Whole : VcdForm::ForAnalysers);
    } else if (format_ == "i2ctransfer") {
      const I2cScript script = i2c_script(vector);
      write_file(path, script.text);
      for (const std::string& step : script.left_out) fmt::print(stderr, "warning: {}\n", step);
    } else {
      const auto comparison = compare_ == "portable" ? Comparison::Portable : Comparison::Exact;
      write_file(path, golden_yaml(vector, {comparison, every_frame_}));
    }
    ++written_;
  }

  std::string input_;
  std::string output_;
  std::string format_ = "yaml";
  std::string chip_;
  std::string compare_;
  std::string pacing_;
  std::string clock_;
  std::optional<std::int64_t> latency_;
  bool every_frame_ = false;

  const Part* part_ = nullptr;
  BenchOptions bench_;
  std::set<fs::path> inputs_;
  std::set<fs::path> outputs_;
  int written_ = 0;
  ExitStatus status_ = ExitStatus::Passed;
};

const Listed<GoldenCommand> golden_listing(50, "golden",
                                           "Write vectors with the model's answers filled in");

}  // namespace
}  // namespace bl55::cli
