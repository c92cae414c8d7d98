#include "design/vpi/child.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include <chrono>
#include <csignal>

#include "base/support/text.hpp"
#include "bl55/clone/clone.hpp"
#include "bl55/support/error.hpp"
#include "bl55/support/interrupt.hpp"

namespace bl55::vpi {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr int lifeline_descriptor = channel_descriptor + 1;
constexpr auto poll_time = 100ms;
constexpr size_t lines_kept = 5;
constexpr size_t longest_line = 400;

/// For how long a simulator may let no simulated time pass.
double patience_seconds() {
  const char* given = std::getenv("BL55_SIMULATOR_TIMEOUT");
  const double seconds = given == nullptr ? 0 : std::strtod(given, nullptr);
  return seconds > 0 ? seconds : 10;
}

/// Icarus writes "ERROR: FILE:LINE: text", and GHDL "FILE:LINE:COLUMN:@TIME:(report error): text".
std::optional<std::string> error_in(const std::string& line) {
  for (const std::string_view mark : {"ERROR: ", "FATAL: "}) {
    const size_t end = line.find(": ", mark.size());
    // A design's own $display has no line number there.
    if (!line.starts_with(mark) || end == std::string::npos) continue;
    if (line.find_last_not_of("0123456789", end - 1) != line.rfind(':', end - 1)) continue;
    const bool is_bare = trimmed(line.substr(end + 2)).empty();
    return line.substr(mark.size()) + (is_bare ? "$fatal, $error or a failed assertion" : "");
  }
  const size_t time = line.find(":@");
  for (const std::string_view mark : {" error): ", " failure): "}) {
    const size_t at = line.find(mark, time);
    if (at != std::string::npos) return line.substr(0, time) + ": " + line.substr(at + mark.size());
  }
  return std::nullopt;
}

void check(int result) {
  if (result < 0) throw std::system_error(errno, std::generic_category());
}

}  // namespace

void Child::Descriptor::reset(int number) {
  if (number_ >= 0) close(number_);
  number_ = number;
}

Child::Child(const Command& command) : name_(std::filesystem::path(command.words[0]).filename()) {
  std::array<int, 2> ends{};
  // The child's ends are numbered above their places there, so that none overwrites another.
  const auto share = [&](int made, Descriptor& ours, int our_end, Descriptor& theirs) {
    check(made);
    ours.reset(ends.at(our_end));
    theirs.reset(ends.at(1 - our_end));
    theirs.reset(fcntl(theirs.get(), F_DUPFD_CLOEXEC, lifeline_descriptor + 1));
    check(theirs.get());
  };
  Descriptor socket;
  Descriptor output;
  Descriptor lifeline;
  share(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()), socket_, 0, socket);
  share(pipe2(ends.data(), O_CLOEXEC), output_, 0, output);
  share(pipe2(ends.data(), O_CLOEXEC), lifeline_, 1, lifeline);
  channel_.emplace(socket_.get());

  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  for (const auto& [from, to] : {std::pair{&output, STDOUT_FILENO},
                                 {&output, STDERR_FILENO},
                                 {&socket, channel_descriptor},
                                 {&lifeline, lifeline_descriptor}}) {
    posix_spawn_file_actions_adddup2(&actions, from->get(), to);
  }
  posix_spawn_file_actions_addchdir_np(&actions, command.folder.c_str());
  // In a group of its own it misses the terminal's Ctrl-C, which would pass for a fault.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  std::vector<std::string> copies = command.words;
  std::vector<char*> words(copies.size() + 1);
  std::ranges::transform(copies, words.begin(), [](std::string& word) { return word.data(); });
  const int error = posix_spawnp(&id_, words[0], &actions, &attributes, words.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw InputError(fmt::format("cannot run {}: {}", name_, std::strerror(error)));

  // Nothing is ever written to this pipe. When bl55's end closes, the kernel kills the group, even
  // if bl55 was killed and the simulator is in an endless loop.
  fcntl(lifeline.get(), F_SETOWN, -id_);
  fcntl(lifeline.get(), F_SETSIG, SIGKILL);
  fcntl(lifeline.get(), F_SETFL, O_ASYNC);
}

Child::~Child() { end(); }

int Child::end() {
  int status = 0;
  if (id_ == 0) return status;
  kill(-id_, SIGKILL);
  while (waitpid(id_, &status, 0) < 0 && errno == EINTR) {
  }
  id_ = 0;
  return status;
}

Message Child::ask(Kind kind, std::string_view bytes,
                   const std::function<void(const std::string&)>& on_changes) {
  if (id_ == 0) throw CloneFault(name_ + " has ended");
  if (!channel_->send(kind, bytes)) fail_as_ended();
  while (true) {
    std::optional<Message> message = channel_->take();
    if (!message) {
      await_message();
    } else if (message->kind == Kind::Answer) {
      has_answered_ = true;
      return *std::move(message);
    } else if (message->kind == Kind::Fault) {
      end();
      throw CloneFault(decode_text(message->bytes));
    } else if (message->kind == Kind::Changes && on_changes) {
      on_changes(message->bytes);
    }
  }
}

void Child::await_message() {
  Clock::duration waited{};
  for (Clock::time_point before = Clock::now(); !interrupt_requested;) {
    std::array<pollfd, 2> ends{{{socket_.get(), POLLIN, 0}, {output_.get(), POLLIN, 0}}};
    poll(ends.data(), ends.size(), poll_time.count());
    // What the design printed on the way is read before the answer.
    if (ends[1].revents != 0) {
      read_output();
    } else if (ends[0].revents != 0) {
      if (!channel_->fill()) fail_as_ended();
      return;
    }
    // Time for which bl55 itself was stopped does not count.
    const Clock::time_point now = Clock::now();
    waited += std::min<Clock::duration>(now - std::exchange(before, now), 2 * poll_time);
    // Loading a large netlist takes a while.
    const double limit = patience_seconds() * (has_answered_ ? 1 : 10);
    if (std::chrono::duration<double>(waited).count() < limit) continue;
    end();
    throw CloneFault(fmt::format(
        "the clone never settles: {} let no simulated time pass for {} s, as in a loop without a "
        "delay (BL55_SIMULATOR_TIMEOUT sets this limit)",
        name_, limit));
  }
  throw Interrupted{};
}

void Child::read_output() {
  std::array<char, 1 << 14> block;
  const ssize_t size = read(output_.get(), block.data(), block.size());
  if (size == 0) output_.reset();
  for (const char letter : std::string_view(block.data(), std::max<ssize_t>(size, 0))) {
    if (letter == '\n') {
      note_line(std::exchange(unfinished_line_, {}));
    } else if (unfinished_line_.size() < longest_line) {
      unfinished_line_ += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
}

void Child::note_line(const std::string& line) {
  if (line.starts_with("loading VPI module") || line.starts_with("VPI module loaded")) return;
  if (error_.empty()) error_ = decode_text(error_in(line).value_or(""));
  if (warnings_.size() < lines_kept &&
      (line.starts_with("WARNING: ") || line.starts_with("SDF "))) {
    warnings_.push_back(decode_text(line));
  }
  if (last_lines_.size() == lines_kept) last_lines_.erase(last_lines_.begin());
  last_lines_.emplace_back(trimmed(line));
}

void Child::fail_as_ended() {
  for (pollfd output{output_.get(), POLLIN, 0}; output.fd >= 0 && poll(&output, 1, 1000) > 0;) {
    read_output();
    output.fd = output_.get();
  }
  const int status = end();
  if (!error_.empty()) throw CloneFault(error_);
  throw CloneFault(fmt::format(
      "{} {}{}{}", name_,
      WIFSIGNALED(status)
          ? fmt::format("crashed ({})", strsignal(WTERMSIG(status)))
          : fmt::format("ended the simulation, with status {}", WEXITSTATUS(status)),
      last_lines_.empty() ? "" : ": ", decode_text(fmt::to_string(fmt::join(last_lines_, "; ")))));
}

}  // namespace bl55::vpi
