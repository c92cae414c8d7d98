#include "front/cli/campaign_command.hpp"

#include <sched.h>

#include <charconv>
#include <iostream>
#include <mutex>

#include "base/support/files.hpp"
#include "bl55/support/interrupt.hpp"
#include "design/clone/code_coverage.hpp"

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

}  // namespace

void CampaignCommand::declare_shared(Arguments& arguments, Arguments::Need clone) {
  setup_options_.declare(arguments, clone);
  arguments.number("-j,--jobs", threads_, 1, 1024, "Vectors to run at once (default: one a core)");
  arguments.text("--shard", shard_, "Run part I of N, as I/N; `bl55 merge` joins the parts");
  arguments.flag("--fail-fast", fail_fast_, "Stop at the first failure");
  reports_.declare(arguments, ReportOptions::Replays::Yes);
  if (shrinks_failures()) {
    arguments.text("--failures", failures_, "Where failing vectors go (default: bl55-failures)");
  }
  arguments.text("--code-coverage", reports_.lcov,
                 "Write the RTL's line and toggle counts as lcov data");
}

ExitStatus CampaignCommand::run() {
  CampaignOptions options{.threads = static_cast<int>(threads_.value_or(usable_cores())),
                          .shard = parse_shard(shard_),
                          .fail_fast = fail_fast_};
  std::vector<std::string> kept = inputs();
  kept.push_back(setup_options_.clone);
  reports_.check(kept);
  const bool counts_code = !reports_.lcov.empty();
  if (counts_code && setup_options_.model_only)
    throw InputError("--model-only leaves no RTL for --code-coverage");
  // From any other state, the reset alone would toggle the flip-flops.
  if (counts_code && setup_options_.initial_state.empty()) setup_options_.initial_state = "zeros";
  const Setup setup = setup_options_.make_setup({.coverage = counts_code});

  Terminal terminal;
  Results results{.run = describe(setup)};
  terminal.print(notes_text(results.run));
  options.on_entry = [&](const Entry& entry) {
    const bool silent = entry.status == Entry::Status::Passed && entry.message.empty() &&
                        style_ != Style::LinePerVector;
    if (entry.generated ? entry.status == Entry::Status::Failed : !silent)
      terminal.print(entry, results.run);
  };
  options.on_progress = [&](std::int64_t done, std::int64_t size) {
    terminal.show_progress(done, size);
  };
  options.keep_vectors = reports_.replays_vectors();
  const FailureFolder folder(failures_, setup_options_.as_flags());
  std::once_flag warned;
  options.on_failure = [&](Entry& entry) {
    try {
      // `verify` fits the shipped vectors to the clone, so their files would not repeat a failure.
      if (!shrinks_failures()) return;
      entry.saved_as = folder.save_original(entry);
      if (entry.repeat.empty()) entry.repeat = folder.command_for(entry.saved_as);
    } catch (const InputError& error) {
      std::call_once(warned, [&] { std::cerr << "warning: " << error.what() << '\n'; });
    }
  };
  catch_interrupts();
  run_batches(setup, options, results);
  const CodeCoverage code = CodeCoverage::collect();
  interrupt_requested = false;  // The reports replay vectors.

  if (style_ == Style::VerdictByRule) {
    std::vector<RuleVerdict> verdicts = verdict_by_rule(results);
    // A run that stopped early has nothing to say of the rules that it did not get to.
    if (fail_fast_ && results.count(Entry::Status::Failed) > 0) {
      std::erase_if(verdicts, [](const RuleVerdict& row) {
        return row.status != RuleVerdict::Status::Failed;
      });
    }
    terminal.print("\n" + verdict_text(verdicts, terminal.colour()));
  }
  if (counts_code) {
    terminal.print("\n" + code.summary());
    write_file(reports_.lcov, code.to_lcov());
  }
  std::vector<Case> cases;
  if (shrinks_failures()) {
    cases = results.interrupted ? cases_of(results) : triage(results, setup, folder);
    terminal.print(cases.empty() ? "" : "\n" + cases_text(cases, results.run));
  }
  terminal.print(closing_words(results));
  terminal.print("\n" + summary_text(results, terminal.colour()));
  reports_.write(results, cases, &setup);
  return exit_status_of(results);
}

}  // namespace bl55::cli
