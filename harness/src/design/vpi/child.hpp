#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "design/vpi/protocol.hpp"

namespace bl55::vpi {

/// How to start a simulator with the module loaded.
struct Command {
  std::vector<std::string> words;
  std::filesystem::path folder;
};

/// A simulator's process. It ends with this object, or with bl55 however that ends.
class Child {
 public:
  /// Throws InputError if the program is not there.
  explicit Child(const Command& command);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// Sends a request and waits for its answer. Throws CloneFault if the simulator ends or hangs,
  /// and Interrupted.
  Message ask(Kind kind, std::string_view bytes = {},
              const std::function<void(const std::string&)>& on_changes = {});

  /// The first error that the design reported since the last call, with its file and line.
  [[nodiscard]] std::string take_error() { return std::exchange(error_, {}); }
  /// The simulator's first few warnings.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  class Descriptor {
   public:
    Descriptor() = default;
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { reset(); }

    [[nodiscard]] int get() const { return number_; }
    void reset(int number = -1);

   private:
    int number_ = -1;
  };

  void await_message();
  void read_output();
  void note_line(const std::string& line);
  /// Returns the status of `waitpid`.
  int end();
  [[noreturn]] void fail_as_ended();

  std::string name_;
  pid_t id_ = 0;
  Descriptor socket_, output_, lifeline_;
  std::optional<Channel> channel_;
  bool has_answered_ = false;
  std::string unfinished_line_;
  std::vector<std::string> last_lines_;
  std::vector<std::string> warnings_;
  std::string error_;
};

}  // namespace bl55::vpi
