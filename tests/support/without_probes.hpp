#pragma once

#include "bl55/clone/clone.hpp"

namespace bl55::test {

class PinsOnly final : public Clone {
 public:
  PinsOnly(std::shared_ptr<const Clone> clone, std::optional<int> latency)
      : clone_(std::move(clone)), traits_(clone_->traits()) {
    traits_.latency = latency.value_or(traits_.latency);
    traits_.probes_ram = false;
    traits_.probed_registers = {};
  }

  [[nodiscard]] const CloneTraits& traits() const override { return traits_; }
  [[nodiscard]] std::unique_ptr<Instance> instantiate(
      const InstanceOptions& options) const override {
    return clone_->instantiate(options);
  }
  [[nodiscard]] std::shared_ptr<const Clone> variant(std::uint32_t number) const override {
    return std::make_shared<PinsOnly>(clone_->variant(number), traits_.latency);
  }

 private:
  std::shared_ptr<const Clone> clone_;
  CloneTraits traits_;
};

/// The same build, as if its clone file had no probes, and perhaps another latency.
[[nodiscard]] inline std::shared_ptr<const Clone> without_probes(std::shared_ptr<const Clone> clone,
                                                                 std::optional<int> latency = {}) {
  return std::make_shared<PinsOnly>(std::move(clone), latency);
}

}  // namespace bl55::test
