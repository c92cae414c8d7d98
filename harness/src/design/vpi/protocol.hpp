#pragma once

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "design/shim/controls.hpp"
#include "design/shim/decoders.hpp"

// What passes between bl55 and its VPI module, which runs inside a simulator's process.
//
// bl55 sends one request and waits. The simulator runs until the module has the answer, and then
// stands still while the module waits for the next request. Clocks and pin decoding are in the
// module, so a message is needed only when the bus or an output moves, or once for a whole byte.
namespace bl55::vpi {

/// The module's end of the socket.
inline constexpr int channel_descriptor = 3;

enum class Kind : std::uint32_t {
  // Requests, and what they carry. The first is one of the next four.
  ListRoots,    ///< The modules that nothing instantiates, apart from library cells, one a line.
  ListPorts,    ///< Of a Verilog design. The answer has a line for each.
  ListSignals,  ///< The same for a VHDL bench.
  Start,        ///< A Start, and then the Verilog of a shell if the module has to evaluate it.
  Run,          ///< A Step. So do the next two, and each is answered with a Result.
  Apply,
  Advance,
  /// Steps, each to be advanced to its end. The answer has every Result on the way. It may stop
  /// short, and does before a step that raises SCL while the design holds it low.
  Foresee,
  Probe,    ///< Answered with a Probed.
  Trace,    ///< The answer has a line for each signal: its width and the parts of its path.
  Unreset,  ///< The answer has a line for each flip-flop that the reset left X: bits and name.
  // From the module.
  Answer,
  Alive,    ///< Simulated time is passing.
  Changes,  ///< Lines of a trace: "#TIME", or a signal's number and its bits.
  Fault,    ///< In place of an answer: why the simulation cannot go on.
};

struct Start {
  abi::Features features;
  bool has_clock = false;
  bool has_oscillator = false;
  bool has_external_clock = false;
  abi::Settings settings;
  pins::Style style = pins::Style::Code;
  pins::Bits pins = 0;
  bool sa0 = false;
  std::uint8_t subaddress = 0;
  std::uint32_t variant = 0;
};

struct Step {
  abi::Inputs inputs;
  abi::Burst burst{};
  abi::Span span{};
};

struct Result {
  abi::Progress progress;
  abi::Outputs outputs;
  abi::Outputs while_low;
};

/// Of each probe in bl55_probes.
inline constexpr int probe_width = 32;

struct Probed {
  abi::Probes values;
  abi::Probes undefined;
};

struct Message {
  Kind kind{};
  std::string bytes;

  template <class Value>
  [[nodiscard]] Value as() const {
    Value value;
    bytes.copy(reinterpret_cast<char*>(&value), sizeof value);
    return value;
  }

  template <class Value>
  [[nodiscard]] std::vector<Value> as_list() const {
    std::vector<Value> values(bytes.size() / sizeof(Value));
    bytes.copy(reinterpret_cast<char*>(values.data()), values.size() * sizeof(Value));
    return values;
  }
};

template <class Value>
[[nodiscard]] std::string_view bytes_of(const Value& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

/// One end of the socket. `send` and `fill` return false if the other end has gone.
class Channel {
 public:
  explicit Channel(int descriptor) : descriptor_(descriptor) {}

  [[nodiscard]] bool send(Kind kind, std::string_view bytes) {
    out_.assign(bytes_of(Header{kind, static_cast<std::uint32_t>(bytes.size())})).append(bytes);
    for (std::string_view rest = out_; !rest.empty();) {
      const ssize_t size = ::send(descriptor_, rest.data(), rest.size(), MSG_NOSIGNAL);
      if (size < 0 && errno != EINTR) return false;
      if (size > 0) rest.remove_prefix(size);
    }
    return true;
  }

  /// Waits for more bytes.
  [[nodiscard]] bool fill() {
    const ssize_t size = read(descriptor_, block_.data(), block_.size());
    if (size > 0) in_.append(block_.data(), size);
    return size > 0 || (size < 0 && errno == EINTR);
  }

  /// The next message, if all of it has come.
  [[nodiscard]] std::optional<Message> take() {
    Header header{};
    if (in_.copy(reinterpret_cast<char*>(&header), sizeof header) < sizeof header ||
        in_.size() < sizeof header + header.size) {
      return std::nullopt;
    }
    Message message{header.kind, in_.substr(sizeof header, header.size)};
    in_.erase(0, sizeof header + header.size);
    return message;
  }

 private:
  struct Header {
    Kind kind;
    std::uint32_t size;
  };

  int descriptor_;
  std::string in_;
  std::string out_;
  std::array<char, 1 << 16> block_{};
};

}  // namespace bl55::vpi
