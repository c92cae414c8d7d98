#include "bl55/vector/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <set>

#include "base/support/text.hpp"
#include "stimulus/vector/limits.hpp"
#include "stimulus/vector/step_reader.hpp"
#include "stimulus/vector/step_stream.hpp"

namespace bl55 {
namespace fs = std::filesystem;
namespace {

using yaml::Node;

std::span<const Node> one_or_many(const Node& node) {
  return node.kind() == Node::Kind::Scalar ? std::span(&node, 1) : node.items();
}

Device read_device(const Node& node, const Part& part) {
  const auto strap = [&](std::string_view key, int highest) {
    const Node* value = node.find(key);
    if (value == nullptr) return std::uint8_t{0};
    if (!part.cascadable) value->fail(fmt::format("{} has no pins to set '{}'", part.name, key));
    return static_cast<std::uint8_t>(value->integer(0, highest));
  };
  return {&part, strap("sa0", 1) != 0, strap("subaddress", 7)};
}

std::vector<Device> read_cascade(const Node& root, const Node& list) {
  for (const std::string_view key : {"chip", "sa0", "subaddress", "also"}) {
    if (const Node* single = root.find(key)) {
      single->fail(
          fmt::format("'{}' is for a single chip, and cannot stand beside 'devices'", key));
    }
  }
  if (list.items().empty() || list.items().size() > max_devices) {
    list.fail(fmt::format("'devices' takes 1 to {} chips", max_devices));
  }
  std::vector<Device> devices;
  for (const Node& item : list.items()) {
    item.allow_only({"chip", "sa0", "subaddress"});
    const Device device = read_device(item, item.require("chip").part());
    const auto twin = std::ranges::find_if(devices, [&](const Device& other) {
      return other.address() == device.address() && other.subaddress == device.subaddress;
    });
    if (twin != devices.end()) {
      item.fail(fmt::format("devices {} and {} both have address {:02X} and subaddress {}",
                            twin - devices.begin(), devices.size(), device.address(),
                            device.subaddress));
    }
    devices.push_back(device);
  }
  return devices;
}

Frequency read_external_clock(const Node& node, std::span<const Device> devices) {
  const auto has_pin = [](const Part* part) {
    return part->cascadable || part->has_clock_select();
  };
  if (std::ranges::none_of(devices, has_pin, &Device::part))
    node.fail("no chip here has a clock pin");
  return read_frequency(node, fastest_external_clock);
}

/// Checks a streamed vector, and fills in its settings. One with very many gets all its steps.
Vector with_settings(Vector vector) {
  constexpr size_t most_settings = 1000;
  std::vector<Step> settings;
  const auto note = [&](const Step& step) {
    const auto& action = step.action;
    const bool is_setting =
        std::holds_alternative<TimingStep>(action) || std::holds_alternative<SpikesStep>(action) ||
        std::holds_alternative<SyncPulseStep>(action) || std::holds_alternative<StallStep>(action);
    if (!is_setting || settings.size() > most_settings) return;
    if (std::ranges::find(settings, action, &Step::action) == settings.end())
      settings.push_back(step);
  };
  check_length(vector, [&](const Step& step) {
    note(step);
    if (const auto* repeat = std::get_if<RepeatStep>(&step.action))
      for_each_step(repeat->steps, note);
  });
  if (settings.size() > most_settings) return with_all_steps(std::move(vector));
  vector.steps = std::move(settings);
  return vector;
}

Vector read_for(const yaml::SplitDocument& document, const std::string& file,
                std::vector<Device> devices) {
  const Node& root = document.root;
  Vector vector{.file = file, .name = fs::path(file).stem(), .devices = std::move(devices)};
  if (const Node* name = root.find("name")) vector.name = name->text();
  if (const Node* generator = root.find("generator")) vector.generator = generator->text();
  if (const Node* rules = root.find("rules")) {
    for (const Node& rule : one_or_many(*rules)) vector.rules.insert(rule.rule());
  }
  if (const Node* clock = root.find("external_clock")) {
    vector.external_clock = read_external_clock(*clock, vector.devices);
  }
  if (const Node* bus = root.find("bus")) vector.bus = read_timing(*bus, default_bus_speed);
  if (const Node* pacing = root.find("pacing")) {
    vector.asks_real_pacing = pacing->choice({"fast", "real"}) == 1;
  }
  if (const Node* seed = root.find("power_up")) vector.power_up = seed->integer(0, UINT32_MAX);
  if (const Node* waits = root.find("waits")) {
    vector.waits_until_judged = waits->choice({"full", "until-judged"}) == 1;
  }
  if (document.list) {
    vector.stream = std::make_shared<const StepStream>(StepStream{document.list, vector.devices});
    return with_settings(std::move(vector));
  }
  vector.steps = read_steps(root.require("steps"), vector.devices);
  check_length(vector);
  return vector;
}

std::vector<Vector> read_all(const yaml::SplitDocument& document, const std::string& file) {
  const Node& root = document.root;
  // First, as a newer format may have keys that this one lacks.
  if (const Node* format = root.find("format")) {
    const std::int64_t number = format->integer(1, std::numeric_limits<int>::max());
    if (number > vector_format) {
      format->fail(fmt::format("format {} needs a newer bl55; this one reads format {}", number,
                               vector_format));
    }
  }
  root.allow_only({"format", "generator", "name", "rules", "chip", "sa0", "subaddress", "also",
                   "devices", "external_clock", "bus", "pacing", "power_up", "waits", "steps"});
  std::vector<Vector> vectors;
  if (const Node* devices = root.find("devices")) {
    vectors.push_back(read_for(document, file, read_cascade(root, *devices)));
    return vectors;
  }
  vectors.push_back(read_for(document, file, {read_device(root, root.require("chip").part())}));
  const Node* also = root.find("also");
  if (also == nullptr) return vectors;
  for (const Node& name : one_or_many(*also)) {
    const Part& part = name.part();
    for (const Vector& vector : vectors) {
      if (vector.devices.front().part == &part)
        name.fail(fmt::format("{} is named twice", part.name));
    }
    vectors.push_back(read_for(document, file, {read_device(root, part)}));
  }
  return vectors;
}

void collect(const fs::path& folder, std::set<fs::path>& visited, std::vector<fs::path>& files) {
  if (!visited.insert(fs::canonical(folder)).second) return;  // A link may lead back.
  const std::set<fs::path> entries(fs::directory_iterator(folder), fs::directory_iterator{});
  for (const fs::path& path : entries) {
    if (path.filename().string().starts_with('.')) continue;
    const std::string extension = lowercase(path.extension().string());
    std::error_code ignored;
    if (fs::is_directory(path, ignored)) {
      collect(path, visited, files);
    } else if ((extension == ".yaml" || extension == ".yml") && !fs::is_other(path, ignored)) {
      files.push_back(path);
    }
  }
}

}  // namespace

std::vector<Vector> read_streamed_vectors(const fs::path& path) {
  return read_all(yaml::load_split(path, "steps"), path);
}

std::vector<Vector> read_vectors(const fs::path& path) {
  std::vector<Vector> vectors = read_streamed_vectors(path);
  for (Vector& vector : vectors) vector = with_all_steps(std::move(vector));
  return vectors;
}

Vector read_vector(const fs::path& path) {
  return with_all_steps(std::move(read_streamed_vectors(path).front()));
}

Vector parse_vector(std::string_view yaml, const std::string& file) {
  return std::move(read_all({yaml::parse(yaml, file)}, file).front());
}

std::vector<fs::path> find_vector_files(const fs::path& path) {
  std::vector<fs::path> files;
  try {
    if (!fs::exists(path)) throw InputError(path, {}, "no such file or folder");
    if (!fs::is_directory(path)) return {path};
    std::set<fs::path> visited;
    collect(path, visited, files);
  } catch (const fs::filesystem_error& error) {
    throw InputError(error.path1(), {}, "cannot read: " + error.code().message());
  }
  if (files.empty()) throw InputError(path, {}, "no .yaml or .yml files in this folder");
  return files;
}

}  // namespace bl55
