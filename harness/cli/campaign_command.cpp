#include "bl55/cli/campaign_command.hpp"

#include <sched.h>

#include <charconv>
#include <csignal>

#include "bl55/support/interrupt.hpp"

namespace bl55::cli {
namespace {

// Job arrays count from 0 or from 1, so 0/N is taken for N/N.
Shard parse_shard(const std::string& text) {
  if (text.empty()) return {};
  Shard shard{-1, 0};
  const char* const end = text.data() + text.size();
  const char* at = std::from_chars(text.data(), end, shard.number).ptr;
  if (*at == '/') at = std::from_chars(at + 1, end, shard.count).ptr;
  if (at != end || shard.number < 0 || shard.count < 1 || shard.number > shard.count ||
      shard.count > 1'000'000) {
    throw InputError("--shard takes I/N with I from 1 to N, such as 2/8, not '" + text + "'");
  }
  if (shard.number == 0) shard.number = shard.count;
  return shard;
}

// A farm's scheduler may grant fewer than the machine has.
int usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupt_requested = true; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

}  // namespace

void CampaignCommand::declare_shared(Arguments& arguments, Arguments::Need clone) {
  setup_options_.declare(arguments, clone);
  arguments.number("-j,--jobs", threads_, 1, 1024, "Vectors to run at once (default: one a core)");
  arguments.text("--shard", shard_, "Run part I of N, as I/N; `bl55 merge` joins the parts");
  reports_.declare(arguments);
}

ExitStatus CampaignCommand::run() {
  CampaignOptions options{.threads = static_cast<int>(threads_.value_or(usable_cores())),
                          .shard = parse_shard(shard_)};
  std::vector<std::string> kept = inputs();
  kept.push_back(setup_options_.clone);
  reports_.check(kept);
  const Setup setup = setup_options_.make_setup();

  Terminal terminal;
  Results results{.run = describe_run(name_, setup)};
  options.on_entry = [&](const Entry& entry) {
    const bool silent = entry.status == Entry::Status::Passed && style_ != Style::LinePerVector;
    if (!entry.generated && !silent) terminal.print(entry, results.run);
  };
  options.on_progress = [&](std::int64_t done, std::int64_t size) {
    terminal.show_progress(done, size);
  };
  catch_interrupts();
  run_batches(setup, options, results);
  interrupt_requested = false;  // The reports replay vectors.

  for (const Entry& entry : results.entries) {
    if (entry.generated && entry.status == Entry::Status::Failed)
      terminal.print(entry, results.run);
  }
  if (style_ == Style::VerdictByRule) {
    terminal.print("\n" + verdict_text(verdict_by_rule(results), terminal.colour()));
  }
  terminal.print("\n" + summary_text(results, terminal.colour()));
  reports_.write(results, &setup);
  return exit_status_of(results);
}

}  // namespace bl55::cli
