#include "debug/html/page.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "bl55/report/text.hpp"
#include "bl55/support/installation.hpp"
#include "bl55/support/interrupt.hpp"
#include "debug/diagnosis/explanation.hpp"
#include "debug/explain/glass_art.hpp"
#include "debug/html/template.hpp"

// The data's shape is set out in assets/elements.js.
namespace bl55 {
namespace {

using Json = nlohmann::json;
using Status = Entry::Status;

constexpr std::int64_t list_budget = 500'000;
constexpr std::int64_t viewer_budget = 1'200'000;
constexpr int most_failures_replayed = 24;
constexpr size_t frames_of_failure = 32;
constexpr size_t frames_of_pass = 200;

std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

std::int64_t size_in_page(const Json& json) {
  const std::string text = dump(json);
  return std::ssize(text) + 5 * std::ranges::count(text, '<');
}

std::int64_t nanoseconds(Time time) { return time / std::chrono::nanoseconds(1); }

/// Values that recur from frame to frame are listed once, and named by their place.
class Table {
 public:
  size_t place_of(const Json& value) {
    const auto [found, is_new] = places_.emplace(dump(value), values_.size());
    if (is_new) values_.push_back(value);
    return found->second;
  }
  [[nodiscard]] const Json& values() const { return values_; }

 private:
  std::map<std::string, size_t> places_;
  Json values_ = Json::array();
};

class ViewWriter {
 public:
  ViewWriter(const Replay& replay, const Vector& vector, const std::optional<GlassLayout>& glass)
      : replay_(replay),
        part_(*replay.part),
        misfit_(glass ? misfit_of(*glass, vector.devices) : std::nullopt),
        glass_(glass && !misfit_ && !glass->elements.empty() ? &*glass : nullptr) {}

  Json run(const Diagnosis& diagnosis) {
    Json view{{"part", part_.name},
              {"segs", part_.segs},
              {"coms", part_.coms},
              {"hasClone", replay_.has_clone},
              {"portable", replay_.portable},
              {"framesSeen", replay_.frames_seen},
              {"linesSeen", replay_.history.lines_seen()},
              {"opensAt", replay_.failing_frame},
              {"pattern", diagnosis.pattern},
              {"glassMisfit", misfit_.value_or("")},
              {"pixel", pixel_to_show(diagnosis)}};
    view["frames"] = view["bus"] = view["clues"] = Json::array();
    for (const Frame& frame : replay_.frames) view["frames"].push_back(frame_json(frame));
    for (const Clue& clue : diagnosis.clues) {
      view["clues"].push_back(describe(clue));
    }
    for (const BusLine& line : replay_.history.lines()) {
      const bool is_cause = !diagnosis.clues.empty() && diagnosis.clues.front().line == line;
      view["bus"].push_back(line_json(*line, is_cause));
    }
    view["pins"] = pins_.values();
    view["glasses"] = glasses_.values();
    view["states"] = states_.values();
    return view;
  }

 private:
  [[nodiscard]] Json pixel_to_show(const Diagnosis& diagnosis) const {
    using enum Finding::Signal;
    const Finding finding = replay_.outcome.finding.value_or(Finding{});
    if (finding.signal == Com) return {finding.index, 0};
    if (!EnumSet<Finding::Signal>{Seg, Memory, Pixel, Rms, Dc}.contains(finding.signal)) {
      return {0, 0};
    }
    const bool names_row = finding.signal != Seg && finding.signal != Memory;
    const Glass wrong = diagnosis.pictures && !names_row ? diagnosis.pictures->wrong() : Glass{};
    for (int com = 0; com < part_.coms; ++com) {
      if ((wrong[com] & column_bit(finding.index)) != 0) return {com, finding.index};
    }
    return {finding.row, finding.index};
  }

  Json segments_json(std::span<const Segment> segments) {
    Json json = Json::array();
    for (const Segment& segment : segments) {
      std::string levels;
      for (int com = 0; com < part_.coms; ++com)
        levels += hex_digits({segment.pins.com(com), 15}, 1);
      for (int seg = 0; seg < part_.segs; ++seg)
        levels += hex_digits({segment.pins.seg(seg), 15}, 1);
      json.push_back({pins_.place_of(levels), nanoseconds(segment.length)});
    }
    return json;
  }

  size_t glass_place(const Glass& lit, const GlassMarks& marks) {
    Json rows = Json::array();
    for (int com = 0; com < part_.coms; ++com) {
      std::string row;
      for (int seg = 0; seg < part_.segs; ++seg) row += pixel_symbol(lit, marks, com, seg);
      rows.push_back(row);
    }
    return glasses_.place_of(rows);
  }

  size_t state_place(const Snapshot& state) {
    Json json{{"ram", Json::array()}, {"registers", Json::array()}};
    const int digits = part_.coms / 4;
    for (int column = 0; column < part_.segs; ++column) {
      json["ram"].push_back(
          {std::to_string(column),
           hex_digits({state.expected.ram[column], state.known_ram[column]}, digits),
           state.probes_ram ? hex_digits({state.actual.ram[column], 0xFF}, digits) : "",
           state.wrong_rows(column) != 0});
    }
    for (const Register which : registers_of(part_)) {
      const auto text = [&](const State& side) { return std::to_string(side.registers[which]); };
      json["registers"].push_back(
          {name_of(which), state.known_registers.contains(which) ? text(state.expected) : "x",
           state.probed_registers.contains(which) ? text(state.actual) : "",
           state.is_wrong(which)});
    }
    return states_.place_of(json);
  }

  [[nodiscard]] Json text_json(const ShownPixels& pixels) const {
    if (glass_ == nullptr) return nullptr;
    ShownPixels unwatched;
    unwatched.unknown.fill(~Columns{});
    std::vector<ShownPixels> shown(max_devices, unwatched);
    shown[replay_.device] = pixels;
    return text_on(*glass_, shown);
  }

  Json frame_json(const Frame& frame) {
    return {{"number", frame.number},
            {"start", nanoseconds(frame.start)},
            {"length", nanoseconds(frame.length)},
            {"settled", frame.settled},
            {"expected", segments_json(frame.expected)},
            {"actual", segments_json(frame.actual)},
            {"expectedGlass", glass_place(frame.expected_glass, {.unknown = frame.unknown})},
            {"actualGlass", glass_place(frame.actual_glass, {frame.wrong_pixels()})},
            {"expectedText", text_json({frame.expected_glass, frame.unknown})},
            {"actualText", text_json({frame.actual_glass})},
            {"state", state_place(frame.state)}};
  }

  static Json line_json(const DecodedLine& line, bool is_cause) {
    std::string rules;
    for (const Rule rule : line.rules) rules.append(rules.empty() ? "" : " ").append(name_of(rule));
    const char* const ack = !line.acknowledged ? "" : *line.acknowledged ? "ACK" : "no ACK";
    return {nanoseconds(line.time),
            line.step,
            line.position.line,
            wire_text(line),
            line.meaning,
            ack,
            rules,
            is_cause};
  }

  const Replay& replay_;
  const Part& part_;
  std::optional<std::string> misfit_;
  const GlassLayout* glass_;
  Table pins_;
  Table glasses_;
  Table states_;
};

Json entry_json(const Entry& entry, const RunDescription& run, const std::string& note) {
  constexpr std::array statuses{"passed", "failed", "waived", "skipped", "bad input"};
  return {{"file", entry.file},
          {"name", entry.name},
          {"chips", entry.chips},
          {"status", statuses.at(static_cast<size_t>(entry.status))},
          {"note", note},
          {"finding", finding_text(entry, run)},
          {"explanation", entry.explanation},
          {"repeat", entry.repeat},
          {"view", nullptr}};
}

/// The shrunk vectors, then the failures with one of each signature first, then the rest.
std::vector<std::pair<const Entry*, std::string>> in_reading_order(const Results& results,
                                                                   std::span<const Case> cases) {
  std::vector<std::pair<const Entry*, std::string>> order;
  for (const Case& item : cases) {
    if (item.shrunk) order.emplace_back(&*item.shrunk, item.note);
  }
  std::set<std::string> signatures;
  std::array<std::vector<const Entry*>, 4> ranks;
  for (const Entry& entry : results.entries) {
    const bool fails = entry.status == Status::Failed && entry.finding;
    const bool leads = fails && signatures.insert(signature_of(*entry.finding)).second;
    ranks
        .at(leads || entry.status == Status::BadInput ? 0
            : fails                                   ? 1
            : entry.status != Status::Passed          ? 2
                                                      : 3)
        .push_back(&entry);
  }
  for (const auto& rank : ranks) {
    for (const Entry* entry : rank) order.emplace_back(entry, entry->message);
  }
  return order;
}

Json vectors_json(const Results& results, std::span<const Case> cases, const Setup* setup,
                  const std::optional<GlassLayout>& glass, std::int64_t& left_out) {
  Json vectors = Json::array();
  std::int64_t list_room = list_budget;
  std::int64_t viewer_room = setup != nullptr ? viewer_budget : 0;
  int failures = 0;
  for (const auto& [entry, note] : in_reading_order(results, cases)) {
    Json item = entry_json(*entry, results.run, note);
    const bool is_late = entry->finding && ++failures > most_failures_replayed;
    if (is_late) item["explanation"] = "";
    list_room -= size_in_page(item);
    if (list_room < 0) {
      ++left_out;
      continue;
    }
    if (viewer_room > 0 && !is_late && entry->vector && entry->status != Status::Skipped) {
      try {
        const Replay seen =
            replay(*entry->vector, *setup, entry->finding.value_or(Finding{}).device,
                   entry->finding ? frames_of_failure : frames_of_pass);
        Json view =
            ViewWriter(seen, *entry->vector, glass).run(diagnose(*entry->vector, *setup, seen));
        viewer_room -= size_in_page(view);
        if (viewer_room >= 0) item["view"] = std::move(view);
      } catch (const Interrupted&) {
        viewer_room = 0;
      }
    }
    vectors.push_back(std::move(item));
  }
  return vectors;
}

}  // namespace

std::string to_html(const Results& results, std::span<const Case> cases, const Setup* setup,
                    const std::optional<GlassLayout>& glass) {
  const RunDescription& run = results.run;
  const char* const comparison = run.model_only                        ? "model only"
                                 : run.comparison == Comparison::Exact ? "exact"
                                                                       : "portable";
  Json json{{"generator", "bl55 " + std::string(version())},
            {"command", run.command},
            {"clone", run.clone},
            {"part", run.part != nullptr ? run.part->name : ""},
            {"comparison", comparison},
            {"passed", results.passed()},
            {"summary", summary_text(results, Colour::Off)}};
  json["rules"] = json["groups"] = Json::array();
  for (const RuleVerdict& verdict : verdict_by_rule(results)) {
    json["rules"].push_back({{"name", name_of(verdict.rule)},
                             {"grade", std::string(1, static_cast<char>(verdict.grade))},
                             {"status", name_of(verdict.status)},
                             {"detail", verdict.detail},
                             {"summary", summary_of(verdict.rule)}});
  }
  for (const FailureGroup& group : group_failures(results)) {
    constexpr size_t most_groups = 100;
    if (json["groups"].size() == most_groups) break;
    json["groups"].push_back({{"signature", group.signature}, {"count", group.entries.size()}});
  }
  std::int64_t left_out = 0;
  json["vectors"] = vectors_json(results, cases, setup, glass, left_out);
  json["leftOut"] = left_out;
  return fill_page(dump(json));
}

}  // namespace bl55
