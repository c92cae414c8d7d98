#include "front/cli/setup_options.hpp"

#include "base/support/process.hpp"

namespace bl55::cli {

void SetupOptions::declare(Arguments& arguments, Arguments::Need clone_need) {
  arguments.text("--clone", clone, "A clone file, to run in place of our RTL", clone_need);
  arguments.choice("--simulator", simulator, {"verilator", "icarus", "ghdl"},
                   "What runs the clone, in place of the clone file's choice");
  arguments.choice("--compare", compare, {"exact", "portable"},
                   "Every rule, or the B and R rules (the default with --clone)");
  arguments.choice("--pacing", pacing, {"fast", "real"},
                   "Ticks back to back (the default), or true clock ratios");
  arguments.choice("--initial-state", initial_state, {"zeros", "ones", "random"},
                   "What the RTL's flip-flops hold before the reset (default: random, by vector)");
  arguments.number("--variant", variant, 0, UINT32_MAX, "The value of $variant in the clone file");
  if (clone_need == Arguments::Need::Optional) {
    arguments.flag("--model-only", model_only, "Leave the RTL out");
  }
}

Setup SetupOptions::make_setup(const BuildOptions& build) const {
  if (model_only && !clone.empty()) throw InputError("--model-only leaves no room for --clone");
  if (variant && clone.empty()) throw InputError("--variant needs --clone");
  if (!simulator.empty() && clone.empty()) throw InputError("--simulator needs --clone");
  Setup setup;
  const bool portable = compare.empty() ? !clone.empty() : compare == "portable";
  if (!clone.empty()) {
    BuildOptions options = build;
    for (const Simulator one : {Simulator::Verilator, Simulator::Icarus, Simulator::Ghdl}) {
      if (simulator == name_of(one)) options.simulator = one;
    }
    setup.clone = load_clone(clone, options);
    if (variant) setup.clone = setup.clone->variant(static_cast<std::uint32_t>(*variant));
  }
  setup.model_only = model_only;
  if (clone.empty()) setup.own_build = build;
  setup.comparison = portable ? Comparison::Portable : Comparison::Exact;
  setup.pacing = pacing == "real" ? Pacing::Real : Pacing::Fast;
  if (initial_state == "zeros") setup.initial_state = InitialState::Zeros;
  if (initial_state == "ones") setup.initial_state = InitialState::Ones;
  return portable && setup.clone ? calibrated(setup) : setup;
}

std::string SetupOptions::as_flags() const {
  std::string flags = model_only ? " --model-only" : "";
  const auto add = [&](const char* name, const std::string& value) {
    if (!value.empty()) flags.append(" ").append(name).append(" ").append(shell_quoted(value));
  };
  add("--clone", clone);
  add("--simulator", simulator);
  add("--variant", variant ? std::to_string(*variant) : "");
  add("--compare", compare);
  add("--pacing", pacing);
  add("--initial-state", initial_state);
  return flags;
}

}  // namespace bl55::cli
