#include <fmt/core.h>

#include <map>
#include <set>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "base/yaml/node.hpp"
#include "debug/golden/golden.hpp"
#include "debug/golden/pacers.hpp"

namespace bl55 {
namespace {

constexpr std::string_view bench_text =
#include "bench.v.in.inc"
    ;

// In one pass, so that a value with an @ in it stays text.
std::string filled(std::string_view text, const std::map<std::string_view, std::string>& values) {
  std::string result;
  for (size_t at = text.find('@'); at != std::string_view::npos; at = text.find('@')) {
    const auto value = values.find(text.substr(at + 1, text.find('@', at + 1) - at - 1));
    const bool known = value != values.end();
    result.append(text.substr(0, at)).append(known ? value->second : "@");
    text.remove_prefix(at + (known ? value->first.size() + 2 : 1));
  }
  return result.append(text);
}

std::string module_defaults(const Vector& vector) {
  std::set<std::string_view> names;
  for (const Device& device : vector.devices) names.insert(device.part->name);
  std::string text;
  for (const std::string_view name : names) {
    text +=
        fmt::format("`ifndef {0}_MODULE\n`define {0}_MODULE {1}\n`endif\n", name, lowercase(name));
  }
  return text;
}

std::string instance(const Device& device, int index) {
  const Part& part = *device.part;
  std::string optional_ports;
  std::string no_sync;
  if (part.has_clock_select())
    optional_ports = fmt::format("      .ext_tick_i(ext_tick[{}]),\n", index);
  if (part.cascadable) {
    optional_ports = fmt::format(
        "      .sa0_i(1'b{:d}),\n"
        "      .subaddress_i(3'd{}),\n"
        "      .sync_ni(sync_n),\n"
        "      .sync_pull_o(sync_pull[{}]),\n",
        device.sa0, device.subaddress, index);
  } else {
    no_sync = fmt::format("  assign sync_pull[{}] = 1'b0;\n", index);
  }
  const auto padding = [](int pins) { return pins == 0 ? "" : fmt::format("{}'b0, ", 4 * pins); };
  return fmt::format(R"(
  wire [{2}:0] com_{0};
  wire [{3}:0] seg_{0};
  `{1}_MODULE device_{0} (
      .clk_i(clk),
      .rst_ni(rst_n),
      .tick_i(tick[{0}]),
      .scl_i(scl),
      .sda_i(sda),
      .sda_pull_o(sda_pull[{0}]),
{4}      .com_o(com_{0}),
      .seg_o(seg_{0})
  );
  assign levels[{0}] = {{{5}seg_{0}, {6}com_{0}}};
{7})",
                     index, part.name, 4 * part.coms - 1, 4 * part.segs - 1, optional_ports,
                     padding(max_segs - part.segs), padding(max_coms - part.coms), no_sync);
}

}  // namespace

// Icarus opens only files with printable ASCII names, and this one must sit in a Verilog string.
std::filesystem::path bench_data_path(const std::filesystem::path& bench) {
  std::string name;
  for (const unsigned char c : bench.stem().string()) {
    const bool plain = c >= ' ' && c <= '~' && c != '"' && c != '\\' && c != '%';
    name += plain ? std::string(1, c) : fmt::format("%{:02X}", c);
  }
  return bench.parent_path() / (name + ".hex");
}

void write_bench(const Vector& vector, const std::filesystem::path& bench,
                 const BenchOptions& options) {
  play_checked(vector);
  const std::filesystem::path data_path = bench_data_path(bench);
  OutputFile data(data_path);
  BenchData words(data.stream(), vector.file, options.latency);
  FastBenchPacer fast(words);
  RealBenchPacer real(words, options.clock);
  const bool is_real = options.pacing == Pacing::Real || needs_real_pacing(vector);
  play_checked(vector, {is_real ? static_cast<Listener*>(&real) : &fast});

  std::string instances;
  for (int index = 0; index < std::ssize(vector.devices); ++index) {
    instances += instance(vector.devices[index], index);
  }
  OutputFile text(bench);
  text.stream() << filled(bench_text,
                          {{"NAME", yaml::quoted(vector.name)},
                           {"GENERATOR", golden_generator()},
                           {"PACING", is_real ? "real" : "fast"},
                           {"LATENCY", std::to_string(options.latency)},
                           {"CLOCKS", std::to_string(words.clock())},
                           {"MODULES", module_defaults(vector)},
                           {"DEVICES", std::to_string(vector.devices.size())},
                           {"WORDS", std::to_string(words.words())},
                           {"CHECKSUM", fmt::format("{:08x}", words.checksum())},
                           {"HALF_PERIOD", std::to_string(options.clock.period().count() / 2)},
                           {"INSTANCES", instances},
                           {"DATA", data_path.filename()}});
  data.commit();
  text.commit();
}

}  // namespace bl55
