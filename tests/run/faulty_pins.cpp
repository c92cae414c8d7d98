#include "run/faulty_pins.hpp"

#include <fmt/core.h>

#include "base/yaml/node.hpp"
#include "support/fixtures.hpp"

namespace bl55::test {
namespace {

// Our own clone file, with the faulty wrapper on top and two probes that can be led astray.
std::shared_ptr<const Clone> build_faulty() {
  const yaml::Node ours = yaml::load(source_path("rtl/clones/bl55076.yaml"));
  std::string file = "chip: BL55076\ntop: faulty_bl55076\ntie: {fault_i: $variant}\nsources:\n";
  const auto add_source = [&](const std::string& path) {
    file += "- " + yaml::quoted(source_path(path).string()) + "\n";
  };
  for (const yaml::Node& source : ours.require("sources").items())
    add_source("rtl/clones/" + source.text());
  add_source("tests/run/faulty_bl55076.sv");
  const auto probe = [&](const char* name, Fault fault, const char* where) {
    std::string value = ours.require("probes").require(name).text();
    for (size_t at = 0; (at = value.find("dut.", at)) != std::string::npos; at += 4)
      value.insert(at + 4, "u_chip.");
    return yaml::quoted(fmt::format("({0}) ^ (dut.fault_i == {1} && {2} && ({0}) != 0)", value,
                                    static_cast<int>(fault), where));
  };
  file += fmt::format("probes: {{ram: {}, pointer: {}}}\n",
                      probe("ram", Fault::WrongRam, "$column == 38"),
                      probe("pointer", Fault::WrongRegister, "1"));
  const Folder folder;
  return load_clone(folder.write("faulty.yaml", file));
}

}  // namespace

std::shared_ptr<const Clone> faulty(Fault fault) {
  static const auto clone = build_faulty();
  return clone->variant(static_cast<std::uint32_t>(fault));
}

}  // namespace bl55::test
