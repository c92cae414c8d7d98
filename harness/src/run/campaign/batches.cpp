#include "run/campaign/batches.hpp"

#include <algorithm>

#include "bl55/support/installation.hpp"
#include "bl55/vector/reader.hpp"
#include "stimulus/vector/step_stream.hpp"

namespace bl55 {
namespace fs = std::filesystem;
namespace {

bool lacks(const Vector& vector, const Part& part) {
  return std::ranges::find(vector.devices, &part, &Device::part) == vector.devices.end();
}

}  // namespace

Batch streamed_file_batch(std::span<const fs::path> paths, const Part* part) {
  struct Job {
    fs::path file;
    std::string error{};
  };
  const auto jobs = std::make_shared<std::vector<Job>>();
  for (const fs::path& path : paths) {
    try {
      for (const fs::path& file : find_vector_files(path)) jobs->push_back({file});
    } catch (const InputError& error) {
      jobs->push_back({path, error.what()});
    }
  }
  const auto read = [jobs, part](std::int64_t index) {
    const Job& job = (*jobs)[index];
    if (!job.error.empty()) throw InputError(job.error);
    std::vector<Vector> vectors = read_streamed_vectors(job.file);
    if (part == nullptr) return vectors;
    const auto wanted =
        std::ranges::find_if(vectors, [&](const Vector& v) { return !lacks(v, *part); });
    return std::vector{std::move(wanted == vectors.end() ? vectors.front() : *wanted)};
  };
  return {std::ssize(*jobs), [jobs](std::int64_t index) { return (*jobs)[index].file.string(); },
          read};
}

Batch file_batch(std::span<const fs::path> paths, const Part* part) {
  Batch batch = streamed_file_batch(paths, part);
  batch.vectors = [read = batch.vectors](std::int64_t index) {
    std::vector<Vector> vectors = read(index);
    for (Vector& vector : vectors) vector = with_all_steps(std::move(vector));
    return vectors;
  };
  return batch;
}

Batch shipped_batch(const Part& part) {
  const fs::path folder = data_directory() / "vectors";
  const auto vectors = std::make_shared<std::vector<Vector>>();
  for (const fs::path& file : find_vector_files(folder)) {
    for (Vector& vector : read_vectors(file)) {
      if (lacks(vector, part)) continue;
      // The name is the same wherever bl55 is installed.
      vector.file = file.lexically_relative(folder.parent_path());
      vectors->push_back(std::move(vector));
    }
  }
  return {std::ssize(*vectors), [vectors](std::int64_t index) { return (*vectors)[index].file; },
          [vectors](std::int64_t index) { return std::vector{(*vectors)[index]}; }};
}

}  // namespace bl55
