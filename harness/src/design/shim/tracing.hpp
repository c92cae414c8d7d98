#pragma once

#include "abi.hpp"

#ifdef BL55_TRACE
#include <optional>

#include "verilated_vcd_c.h"
#endif

namespace bl55::shim {

#ifdef BL55_TRACE

/// Hands Verilator's VCD text to a Tracer, for the clocks that it asks for.
class Tracing : VerilatedVcdFile {
 public:
  static constexpr bool built = true;

  ~Tracing() override {
    tracer_ = nullptr;
    vcd_.reset();
  }

  template <class Design>
  void attach(Design& design, abi::Tracer* tracer) {
    if (vcd_) vcd_->close();
    vcd_.reset();
    tracer_ = tracer;
    time_ = -1;
    if (tracer == nullptr) return;
    constexpr int all_levels = 99;
    design.trace(&vcd_.emplace(static_cast<VerilatedVcdFile*>(this)), all_levels);
    vcd_->open("clone");
  }

  [[nodiscard]] abi::Tracer* tracer() const { return tracer_; }

  void dump_instant(std::int64_t picoseconds) {
    if (tracer_ == nullptr) return;
    time_ = tracer_->on_instant(picoseconds);
    dump();
  }

  void begin_clock(bool tick, bool external_tick) {
    if (tracer_ != nullptr) time_ = tracer_->on_clock(tick, external_tick);
  }

  void dump() {
    if (time_ >= 0) vcd_->dump(static_cast<std::uint64_t>(time_++));
  }

 private:
  bool open(const std::string& /*name*/) override { return true; }
  void close() override {}
  ssize_t write(const char* text, ssize_t size) override {
    if (tracer_ != nullptr) tracer_->on_text(text, size);
    return size;
  }

  abi::Tracer* tracer_ = nullptr;
  std::optional<VerilatedVcdC> vcd_;
  std::int64_t time_ = -1;
};

#else

struct Tracing {
  static constexpr bool built = false;

  template <class Design>
  void attach(Design& /*design*/, abi::Tracer* /*tracer*/) {}
  [[nodiscard]] abi::Tracer* tracer() const { return nullptr; }
  void dump_instant(std::int64_t /*picoseconds*/) {}
  void begin_clock(bool /*tick*/, bool /*external_tick*/) {}
  void dump() {}
};

#endif

}  // namespace bl55::shim
