#include "run/source/rig_source.hpp"

#include "run/source/clocked_source.hpp"
#include "run/source/timed_source.hpp"

namespace bl55 {

static_assert(Voltages::full == abi::full_voltage && Voltages::undefined == abi::pin_undefined &&
              Voltages::floating == abi::pin_floating && Voltages::shorted == abi::pin_shorted);

void RigSource::take_inputs(BusLines master, bool outside_sync) {
  rig_.set_master(master);
  rig_.pull_sync(outside_sync);
  rig_.update_wires();
  Sample& sample = samples_[0].sample;
  sample.time = inputs_at_ = now_;
  sample.master = master_ = master;
  sample.outside_sync = outside_sync_ = outside_sync;
  sink_.on_sample(sample);
}

void RigSource::report(int device, Time time) {
  const Rig::Unit& unit = rig_[device];
  auto& [sample, levels] = samples_[device];
  sample.time = std::max(time, inputs_at_ + Time(1));
  sample.device = device;
  sample.master = master_;
  sample.outside_sync = outside_sync_;
  sample.pulls = unit.pulls_as_seen();
  if (unit.traits->gives_voltages) {
    sample.pins = unit.voltages;
  } else if (levels != unit.pins) {
    sample.pins = Voltages::of(levels = unit.pins);
  }
  sink_.on_sample(sample);
}

std::unique_ptr<Source> make_source(Rig& rig, Source::Sink& sink, const Vector& vector,
                                    Pacing pacing) {
  if (rig[0].traits->timed) return std::make_unique<TimedSource>(rig, sink);
  return std::make_unique<ClockedSource>(rig, sink, vector, pacing);
}

}  // namespace bl55
