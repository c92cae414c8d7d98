#pragma once

#include "base/yaml/packed_list.hpp"
#include "bl55/vector/vector.hpp"

// A Step takes several times the memory of its text, so `bl55 run` does not hold all those of a
// long file. Such a vector has a `stream`, from which the player takes one step at a time. Its
// `steps` are then only the different settings that it uses (timing, spikes, SYNC pulses and
// stalls), which are enough to choose a pacing and to see whether a clone can run it. Whatever else
// reads or changes steps must first call `with_all_steps`.
namespace bl55 {

struct StepStream {
  std::shared_ptr<const yaml::PackedList> items;
  std::vector<Device> devices;
};

/// As `read_vectors`, but those of a long file may have a `stream`.
[[nodiscard]] std::vector<Vector> read_streamed_vectors(const std::filesystem::path& path);

/// Visits the vector's steps in order, without entering repeats. A step from a stream lasts only
/// for the call.
void for_each_top_step(const Vector& vector, const std::function<void(const Step&)>& visit);

[[nodiscard]] Vector with_all_steps(Vector vector);

}  // namespace bl55
