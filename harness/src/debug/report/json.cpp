#include "debug/report/json.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "bl55/campaign/verdict.hpp"
#include "bl55/report/text.hpp"
#include "bl55/support/installation.hpp"

namespace bl55 {
namespace {

using Json = nlohmann::ordered_json;
using Names = std::initializer_list<std::string_view>;

// Each in the order of its enumeration.
const Names statuses{"passed", "failed", "waived", "skipped", "bad_input"};
const Names kinds{"mismatch", "expectation", "fault"};
const Names signals{"sda",       "scl",        "sync",         "com",       "seg",
                    "ram",       "register",   "pixel",        "rms",       "dc",
                    "inversion", "frame_rate", "blink_period", "simulation"};
const Names comparisons{"exact", "portable"};
const Names pacings{"fast", "real"};

/// `fields` below lists each structure once, for a Writer and for a Reader.
struct Writer {
  Json& json;

  template <class Value>
  void field(const char* key, const Value& value) {
    json[key] = value;
  }
  template <class Value>
  void added(const char* key, const Value& value) {
    field(key, value);
  }
  template <class Enum>
  void named(const char* key, Enum value, Names names) {
    json[key] = names.begin()[static_cast<size_t>(value)];
  }
  void field(const char* key, Time time) { json[key] = time.count(); }
  void field(const char* key, const Part* part) {
    json[key] = part != nullptr ? Json(part->name) : Json();
  }
  void field(const char* key, std::optional<Rule> rule) {
    json[key] = rule ? Json(name_of(*rule)) : Json();
  }
  void field(const char* key, RuleSet rules) {
    json[key] = Json::array();
    for (const Rule rule : rules) json[key].push_back(name_of(rule));
  }
  void field(const char* key, const std::map<Rule, std::string>& reasons) {
    json[key] = Json::object();
    for (const auto& [rule, reason] : reasons) json[key][std::string(name_of(rule))] = reason;
  }
  // As text, because many readers round a 64-bit number.
  void field(const char* key, std::uint64_t hash) { json[key] = fmt::format("{:016x}", hash); }
  void field(const char* key, const Coverage& coverage) {
    Json& parts = json[key] = Json::object();
    for (const auto& [part, bins] : coverage.parts) {
      Json& counts = parts[std::string(part->name)];
      for (const auto& [bin, count] : bins) counts[name_of(bin)] = count;
    }
  }
  Writer inner(const char* key) { return {json[key]}; }
};

struct Reader {
  const Json& json;

  template <class Found>
  static Found known(Found found, const std::string& name) {
    if (!found) throw std::invalid_argument("unknown name '" + name + "'");
    return found;
  }
  static Rule rule_named(const std::string& name) {
    return known(find_rule(name), name).value_or(Rule{});
  }

  template <class Value>
  void field(const char* key, Value& value) {
    json.at(key).get_to(value);
  }
  /// For a key that the first release did not write.
  template <class Value>
  void added(const char* key, Value& value) {
    if (json.contains(key)) field(key, value);
  }
  template <class Enum>
  void named(const char* key, Enum& value, Names names) {
    const std::string name = json.at(key);
    const auto* found = std::ranges::find(names, name);
    known(found != names.end(), name);
    value = static_cast<Enum>(found - names.begin());
  }
  void field(const char* key, Time& time) { time = Time(json.at(key).get<std::int64_t>()); }
  void field(const char* key, const Part*& part) {
    if (!json.at(key).is_null())
      part = known(find_part(json.at(key).get<std::string>()), json.at(key));
  }
  void field(const char* key, std::optional<Rule>& rule) {
    if (!json.at(key).is_null()) rule = rule_named(json.at(key));
  }
  void field(const char* key, RuleSet& rules) {
    for (const Json& name : json.at(key)) rules.insert(rule_named(name));
  }
  void field(const char* key, std::map<Rule, std::string>& reasons) {
    for (const auto& reason : json.at(key).items())
      reasons[rule_named(reason.key())] = reason.value();
  }
  void field(const char* key, std::uint64_t& hash) {
    hash = std::stoull(json.at(key).get<std::string>(), nullptr, 16);
  }
  void field(const char* key, Coverage& coverage) {
    for (const auto& counts : json.at(key).items()) {
      const Part* part = known(find_part(counts.key()), counts.key());
      for (const auto& bin : counts.value().items()) {
        const Bin named = known(find_bin(*part, bin.key()), bin.key()).value_or(Bin{});
        const std::int64_t count = bin.value();
        if (count < 0 || count > INT64_MAX >> 20) throw std::invalid_argument("a count is absurd");
        coverage.parts[part][named] = count;
      }
    }
  }
  Reader inner(const char* key) { return {json.at(key)}; }
};

void totals_fields(auto io, auto& totals) {
  for (const auto& [name, count] : total_counts) io.added(name.data(), totals.*count);
}

void finding_fields(auto io, auto& finding) {
  io.named("kind", finding.kind, kinds);
  io.named("signal", finding.signal, signals);
  io.field("index", finding.index);
  io.field("row", finding.row);
  io.field("expected", finding.expected);
  io.field("actual", finding.actual);
  io.field("detail", finding.detail);
  io.field("rule", finding.rule);
  io.field("device", finding.device);
  io.field("line", finding.position.line);
  io.field("column", finding.position.column);
  io.field("step", finding.step);
  io.field("time_ps", finding.time);
  io.field("clock", finding.clock);
  io.field("frame", finding.frame);
  io.field("half_slot", finding.half_slot);
  io.added("depends_on_power_up", finding.depends_on_power_up);
}

void entry_fields(auto io, auto& entry) {
  io.field("job", entry.job);
  io.field("file", entry.file);
  io.field("name", entry.name);
  io.field("chips", entry.chips);
  io.field("rules", entry.rules);
  io.field("generated", entry.generated);
  io.named("status", entry.status, statuses);
  io.field("message", entry.message);
  io.field("explanation", entry.explanation);
  io.field("repeat", entry.repeat);
  io.field("saved_as", entry.saved_as);
  totals_fields(io.inner("totals"), entry.totals);
}

void results_fields(auto io, auto& results) {
  auto run = io.inner("run");
  run.field("command", results.run.command);
  run.field("clone", results.run.clone);
  run.field("part", results.run.part);
  run.field("model_only", results.run.model_only);
  run.named("comparison", results.run.comparison, comparisons);
  run.named("pacing", results.run.pacing, pacings);
  run.field("waivers", results.run.waivers);
  run.field("out_of_sight", results.run.out_of_sight);
  run.field("jobs", results.run.jobs);
  run.field("fingerprint", results.run.fingerprint);
  run.added("notes", results.run.notes);
  auto shard = io.inner("shard");
  shard.field("number", results.shard.number);
  shard.field("count", results.shard.count);
  io.field("interrupted", results.interrupted);
  io.field("generated_passes", results.generated_passes);
  totals_fields(io.inner("totals"), results.totals);
  io.field("coverage", results.coverage);
  io.field("earlier_coverage", results.earlier_coverage);
}

Entry read_entry(const Json& json) {
  Entry entry;
  entry_fields(Reader{json}, entry);
  if (json.at("finding").is_null()) return entry;
  Finding& finding = entry.finding.emplace();
  finding_fields(Reader{json.at("finding")}, finding);
  if (finding.signal == Finding::Signal::Register &&
      (finding.index < 0 || finding.index >= register_count)) {
    throw std::invalid_argument("a finding names no register");
  }
  return entry;
}

}  // namespace

std::string to_json(const Results& results) {
  Json json{{"format", results_format}, {"generator", "bl55 " + std::string(version())}};
  json["passed"] = results.passed();
  json["incomplete"] = !incomplete_text(results).empty();
  for (size_t status = 0; status < statuses.size(); ++status) {
    json["counts"][std::string(statuses.begin()[status])] =
        results.count(static_cast<Entry::Status>(status));
  }
  results_fields(Writer{json}, results);
  json["rules"] = json["vectors"] = Json::array();
  for (const RuleVerdict& verdict : verdict_by_rule(results)) {
    json["rules"].push_back({{"rule", name_of(verdict.rule)},
                             {"grade", std::string(1, static_cast<char>(verdict.grade))},
                             {"verdict", name_of(verdict.status)},
                             {"detail", verdict.detail}});
  }
  for (const Entry& entry : results.entries) {
    Json& item = json["vectors"].emplace_back();
    entry_fields(Writer{item}, entry);
    Json& finding = item["finding"];
    if (!entry.finding) continue;
    finding["name"] = signal_name(*entry.finding);
    finding_fields(Writer{finding}, *entry.finding);
  }
  return json.dump(1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Results read_results(const std::filesystem::path& path) {
  const std::string text = decode_text(read_file(path));
  try {
    constexpr int deepest = 16;
    const Json json = Json::parse(text, [](int depth, Json::parse_event_t, const Json&) {
      if (depth > deepest) throw std::invalid_argument("it is nested too deeply");
      return true;
    });
    if (json.at("format") != results_format) {
      throw std::invalid_argument(fmt::format("its format is {}, and this version reads {}",
                                              json.at("format").dump(), results_format));
    }
    Results results;
    results_fields(Reader{json}, results);
    if (results.shard.number < 1 || results.shard.number > results.shard.count) {
      throw std::invalid_argument("its shard number is out of range");
    }
    for (const Json& entry : json.at("vectors")) results.entries.push_back(read_entry(entry));
    return results;
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw InputError(path, {},
                     fmt::format("not a bl55 result file:{}", what.substr(what.find(']') + 1)));
  } catch (const std::logic_error& error) {
    throw InputError(path, {}, fmt::format("not a usable result file: {}", error.what()));
  }
}

}  // namespace bl55
