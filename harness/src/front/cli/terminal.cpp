#include "front/cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <iostream>

#include "bl55/support/interrupt.hpp"

namespace bl55::cli {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

void catch_interrupts() {
  struct sigaction action {};
  action.sa_handler = [](int) { interrupt_requested = true; };
  action.sa_flags = SA_RESTART;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
}

Terminal::Terminal()
    : interactive_(isatty(STDOUT_FILENO) != 0 && environment("TERM") != "dumb"),
      colour_(interactive_ && environment("NO_COLOR").empty() ? Colour::On : Colour::Off) {}

void Terminal::print(std::string_view text) {
  clear_progress();
  std::cout << text << std::flush;
}

void Terminal::print(const Entry& entry, const RunDescription& run) {
  const FailureFilter::Detail detail = failures_.admit(entry);
  if (detail == FailureFilter::Detail::None) return;
  if (detail != FailureFilter::Detail::Full) {
    Entry brief = entry;
    brief.explanation.clear();
    if (detail == FailureFilter::Detail::Line && entry.finding) {
      const Finding& finding = *entry.finding;
      brief.message = fmt::format("line {}, {}{}: expected {}, actual {}", finding.position.line,
                                  finding.frame < 0 ? "" : fmt::format("frame {}, ", finding.frame),
                                  signal_name(finding), finding.expected, finding.actual);
      brief.finding.reset();
    }
    return print(entry_text(brief, run, colour_));
  }
  if (entry.status != Entry::Status::BadInput) return print(entry_text(entry, run, colour_));
  clear_progress();
  std::cerr << entry_text(entry, run, isatty(STDERR_FILENO) != 0 ? colour_ : Colour::Off);
}

void Terminal::show_progress(std::int64_t done, std::int64_t size) {
  const auto now = std::chrono::steady_clock::now();
  if (!interactive_ || (bar_shown_ && now < next_bar_)) return;
  next_bar_ = now + std::chrono::milliseconds(100);
  constexpr int width = 30;
  std::cout << fmt::format("\r[{:<{}}] {}/{}", std::string(width * done / size, '#'), width, done,
                           size)
            << std::flush;
  bar_shown_ = true;
}

// With spaces, so that NO_COLOR means no escape codes at all.
void Terminal::clear_progress() {
  if (bar_shown_) std::cout << '\r' << std::string(60, ' ') << '\r' << std::flush;
  bar_shown_ = false;
}

}  // namespace bl55::cli
