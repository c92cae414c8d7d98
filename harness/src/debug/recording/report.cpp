#include "debug/recording/report.hpp"

#include <fmt/format.h>

#include "base/support/plural.hpp"
#include "base/support/text.hpp"
#include "debug/explain/glass_art.hpp"
#include "debug/wave/formats.hpp"

namespace bl55::recording {
namespace {

using Status = Entry::Status;

int count_pixels(const Glass& pixels) { return Pattern{.known = pixels}.known_pixels(); }

std::string time_text(const CheckResult& check, Time time) {
  return fmt::format("{:.4f} ms", 1e3 * (check.start + to_seconds(time)));
}

/// "com0 to com3, seg0, seg5".
std::string pin_list(pins::Bits observed) {
  std::vector<std::string> runs;
  for (int pin = 0; pin < Voltages::count; ++pin) {
    if ((observed >> pin & 1) == 0) continue;
    const int first = pin;
    while (pin + 1 != max_coms && (observed >> (pin + 1) & 1) != 0) ++pin;
    runs.push_back(pin_name(first) +
                   (pin == first ? "" : (pin == first + 1 ? ", " : " to ") + pin_name(pin)));
  }
  return runs.empty() ? "no COM or SEG pin" : fmt::format("{}", fmt::join(runs, ", "));
}

int recorded_pixels(const CheckResult& check) {
  const pins::Bits observed = check.survey.probes.observed();
  return std::popcount(observed & 0xFF) * std::popcount(observed >> max_coms);
}

std::vector<std::string> notes_on(const CheckOptions& options, const CheckResult& check) {
  const Part& part = *options.part;
  const Probes& probes = check.survey.probes;
  std::vector<std::string> notes{
      fmt::format("Read {:.4f} s of {}, with {} for the {} at address {:02X}.",
                  to_seconds(check.length), check.format, plural(check.own_transfers, "transfer"),
                  part.name, check.device.address()),
      fmt::format("Recorded{}: {}. That is {} of {} pixels.",
                  probes.scope && !probes.scope->empty()
                      ? " in " + probes.scope->substr(0, probes.scope->size() - 1)
                      : "",
                  pin_list(probes.observed()), recorded_pixels(check), part.coms * part.segs)};
  const auto& quality = check.survey.quality;
  const bool has_rails = !quality || quality->flaw != Quality::Flaw::NoRails;
  if (quality && has_rails) {
    notes.push_back(fmt::format(
        "Measured: rails at {:.3f} V and {:.3f} V{}, noise of {:.1f} mV RMS, steps of {:.1f} mV, "
        "edges with a time constant of {:.1f} us{}.",
        std::round(1e3 * quality->lower_rail) / 1e3 + 0.0, quality->lower_rail + quality->drive,
        options.vlcd ? " (apart by --vlcd)" : "", 1e3 * quality->noise, 1e3 * quality->step,
        1e6 * quality->edge_time,
        quality->interval > 0 ? fmt::format(", samples {:.3g} us apart", 1e6 * quality->interval)
                              : ""));
  }
  const double tolerance =
      check.survey.quality ? check.survey.quality->tolerance : JudgeOptions{}.voltage_tolerance;
  if (has_rails)
    notes.push_back(fmt::format(
        "Tolerance of each pixel's RMS voltage and DC: {:.1f}% of the drive voltage{}.",
        100 * tolerance,
        check.survey.quality
            ? fmt::format(", or {:.0f} mV", 1e3 * tolerance * check.survey.quality->drive)
            : ""));
  if (check.gaps > 0)
    notes.push_back(
        fmt::format("The recording has {}, after which the chip's state is unknown again.",
                    plural(check.gaps, "gap")));
  if (check.sync_left_out)
    notes.emplace_back("SYNC is left out: its pulses need a sample every microsecond.");
  if (check.ends_unjudged && check.findings.empty() && count_pixels(check.judged) > 0) {
    notes.emplace_back(
        "The recording ends too soon after the last write for that picture to be judged.");
  }
  return notes;
}

std::string flaw_text(const Quality& quality) {
  switch (quality.flaw) {
    case Quality::Flaw::Noise: return "the pins are too noisy";
    case Quality::Flaw::Steps: return "the instrument's steps of voltage are too coarse";
    case Quality::Flaw::SlowEdges: return "the pins' edges are too slow";
    default: return "the samples are too far apart";
  }
}

/// Empty if the recording has shown enough to pass.
std::string why_incomplete(const CheckOptions& options, const CheckResult& check) {
  const auto& quality = check.survey.quality;
  if (check.bus_lost) {
    return fmt::format(
        "at {} a pulse on the bus lasts one sample, so others may be missing; sample faster, or "
        "slow the bus down",
        time_text(check, *check.bus_lost));
  }
  if (recorded_pixels(check) == 0)
    return "no pixel has both its pins recorded; name a COM and a SEG pin with --pin";
  if (quality && quality->flaw == Quality::Flaw::NoRails)
    return "the COM pins hardly move, so the drive voltage cannot be measured; give "
           "--vlcd";
  if (quality && quality->flaw != Quality::Flaw::None)
    return flaw_text(*quality) + " to show DC of 4% of the drive voltage";
  if (check.undecided) {
    return fmt::format(
        "the picture that is set at {} never shows, but does not last long enough to fail; hold it "
        "for 14 frames",
        time_text(check, *check.undecided));
  }
  if (count_pixels(check.judged) > 0) return {};
  if (check.own_transfers == 0)
    return fmt::format("no transfer is for the chip's address, {:02X}", check.device.address());
  const Picture& last = check.last_picture;
  if (last.kind == Picture::Kind::Dark) return "no pixel was compared with the display on";
  if (last.kind == Picture::Kind::Driven && check.ends_unjudged)
    return "it ends too soon after the display is set; record 14 frames after that";
  const bool may_help = !check.has_power_on && !options.from_power_on;
  return fmt::format(
      "no recorded pixel is known, as {}{}", last.unknown_because,
      may_help ? ". If the chip had just been switched on, give --from-power-on" : "");
}

// Every pin has the same mean, so one that differs is where a pixel's DC comes from.
std::string odd_pin_text(const Witness::Failure& failure, double volts) {
  const Scene& scene = failure.scene;
  std::vector<double> means;
  for (int pin = 0; pin < Voltages::count; ++pin) {
    if (scene.has(pin)) means.push_back(scene.mean(pin));
  }
  if (means.size() < 3 || !scene.has_pixel(failure.finding.row, failure.finding.index)) return {};
  const double usual = capture::median(means);
  const auto offset = [&](int pin) { return scene.mean(pin) - usual; };
  const auto [sound, odd] =
      std::minmax({failure.finding.row, max_coms + failure.finding.index},
                  [&](int a, int b) { return std::abs(offset(a)) < std::abs(offset(b)); });
  if (std::abs(offset(odd)) < 3 * std::abs(offset(sound))) return {};
  const std::string size = volts > 0 ? fmt::format("{:.3f} V", volts * std::abs(offset(odd)))
                                     : fmt::format("{:.3f}", std::abs(offset(odd)));
  return fmt::format("the mean of {} is {} {} that of most pins\n", pin_name(odd), size,
                     offset(odd) > 0 ? "above" : "below");
}

std::string explanation_of(const Witness::Failure& failure, const CheckResult& check) {
  const Finding& finding = failure.finding;
  const Scene& scene = failure.scene;
  const double volts = check.survey.quality ? check.survey.quality->drive : 0;
  const auto byte_text = [&](std::string_view lead, const std::optional<Witness::Byte>& byte) {
    return byte ? fmt::format("{} {:02X} at {} ({})\n", lead, byte->value,
                              time_text(check, byte->time), byte->meaning)
                : "";
  };
  if (finding.signal == Finding::Signal::Sda || finding.signal == Finding::Signal::Scl)
    return byte_text("the last byte was", failure.command);
  std::string text = byte_text("the pixel was set by the byte", failure.data) +
                     byte_text("the display was last set by the command", failure.command);
  if (is_about_pixel(finding) && volts > 0 && scene.has_pixel(finding.row, finding.index)) {
    const Scene::Pixel pixel = scene.pixel(finding.row, finding.index);
    text += fmt::format("over the last two frames it has {:.3f} V RMS and {:+.3f} V of DC\n",
                        volts * pixel.rms, volts * pixel.dc);
  }
  if (finding.signal == Finding::Signal::Dc) text += odd_pin_text(failure, volts);
  if (finding.signal != Finding::Signal::Pixel) return text;
  const Pattern recorded = scene.recorded();
  GlassMarks marks;
  for (int com = 0; com < max_coms; ++com) {
    marks.differing[com] = (recorded.lit[com] ^ scene.picture.shown.lit[com]) &
                           scene.picture.shown.known[com] & recorded.known[com];
    marks.absent[com] = ~recorded.known[com];
  }
  const Part& part = *check.device.part;
  return text + "recorded glass (X is wrongly lit, o wrongly dark):\n" +
         draw_glass(part, recorded.lit, part.coms, marks, "  ");
}

}  // namespace

Results results_of(const CheckOptions& options, const CheckResult& check, const Witness& witness) {
  const Part& part = *options.part;
  Results results{.run = {.command = "check",
                          .part = &part,
                          .comparison = Comparison::Portable,
                          .pacing = Pacing::Real,
                          .jobs = 1,
                          .notes = notes_on(options, check)},
                  .totals = check.totals};
  results.totals.simulated_us = check.length / std::chrono::microseconds(1);
  if (options.clone) {
    results.run.clone = options.clone->traits.file.filename();
    results.run.waivers = options.clone->traits.waivers;
  }
  const auto& choices = witness.choices().notes();
  for (const Rule rule : rules_of(part)) {
    if (check.held.contains(rule)) {
      results.coverage.parts[&part][Bin::of(Bin::Group::Rule, rule)] = 1;
    } else if (grade_of(rule, part) != Grade::Choice) {
      results.run.out_of_sight[rule] = check.out_of_sight.contains(rule)
                                           ? check.out_of_sight.at(rule)
                                           : "not shown by this recording";
    } else if (choices.contains(rule) && !check.bus_lost) {
      results.run.out_of_sight[rule] = choices.at(rule).confirmed
                                           ? "our own choice, which this recording confirms"
                                           : "our own choice, which this recording contradicts";
    }
  }
  const Entry blank{.file = options.file, .name = "recording", .chips = std::string(part.name)};
  for (const Witness::Failure& failure :
       check.bus_lost ? std::vector<Witness::Failure>() : witness.failures()) {
    Entry& entry = results.entries.emplace_back(blank);
    entry.status = Status::Failed;
    if (failure.finding.rule) entry.name = name_of(*failure.finding.rule);
    entry.explanation = explanation_of(failure, check);
    // Times are shown on the recording's own clock.
    const double start = std::clamp(check.start, -1e6, 1e6);
    entry.finding.emplace(failure.finding).time +=
        std::chrono::round<Time>(std::chrono::duration<double>(start));
  }
  if (results.entries.empty()) {
    Entry& entry = results.entries.emplace_back(blank);
    entry.message = why_incomplete(options, check);
    entry.status = entry.message.empty() ? Status::Passed : Status::Skipped;
  }
  results.entries.front().totals = results.totals;
  return results;
}

std::string choices_text(const CheckResult& check, const Witness& witness) {
  std::string text;
  if (check.bus_lost) return text;
  for (const auto& [rule, note] : witness.choices().notes()) {
    text += fmt::format("{} {}: {}\n", name_of(rule), note.confirmed ? "confirmed" : "contradicted",
                        note.text);
  }
  return text;
}

std::string compared_text(const CheckResult& check) {
  return fmt::format("{} {} of the {} recorded, over {}, and {}.\n",
                     check.findings.empty() ? "Compared" : "Accepted",
                     plural(count_pixels(check.judged), "pixel"), recorded_pixels(check),
                     plural(check.totals.frames, "frame"), plural(check.totals.bytes, "bus byte"));
}

std::string_view verdict_word(const Results& results) {
  return results.count(Status::Failed) > 0 ? "failed" : results.passed() ? "passed" : "incomplete";
}

bool write_check_wave(const std::filesystem::path& path, const Witness& witness) {
  const Scene& scene =
      witness.failures().empty() ? witness.scene() : witness.failures().front().scene;
  if (scene.pins.empty()) return false;
  const auto stamp = [](Time time) { return time / std::chrono::nanoseconds(1); };
  wave::Signals signals(wave::Signals::Keep::Latest, 4'000'000);
  const auto declare = [&](const std::string& name, int width) {
    signals.add_variable(
        {{"bl55", "recorded"}, width > 1 ? name + " [3:0]" : name, signals.add_signal(width)});
    return signals.size() - 1;
  };
  const int scl = declare("scl", 1);
  const int sda = declare("sda", 1);
  for (const auto& [time, lines] : scene.bus) {
    signals.add_change({stamp(time), scl, lines.scl ? "1" : "0"});
    signals.add_change({stamp(time), sda, lines.sda ? "1" : "0"});
  }
  for (int pin = 0; pin < Voltages::count; ++pin) {
    if (!scene.has(pin)) continue;
    const int signal = declare(pin_name(pin), 4);
    std::string shown;
    for (const auto& [time, voltages] : scene.pins) {
      const Voltages::Value value = voltages.pins[pin];
      const std::string bits =
          Voltages::is_voltage(value)
              ? fmt::format("{:04b}",
                            std::clamp(std::lround(full_level * fraction_of(value)), 0L, 15L))
              : "xxxx";
      if (std::exchange(shown, bits) != bits) signals.add_change({stamp(time), signal, bits});
    }
  }
  wave::Wave wave{.end = stamp(scene.end)};
  wave.absorb(signals);
  (lowercase(path.extension().string()) == ".fst" ? wave::write_fst : wave::write_vcd)(path, wave);
  return true;
}

}  // namespace bl55::recording
