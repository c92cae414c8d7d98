// The VPI module's entry, and its loop over bl55's requests.
#include <algorithm>
#include <chrono>
#include <cstdio>
#include <stdexcept>

#include "design/vpi/module/hierarchy.hpp"
#include "design/vpi/module/stepper.hpp"

namespace bl55::vpi {
namespace {

using namespace std::chrono_literals;

// However idle the design is, the module gets a turn this often, in picoseconds.
constexpr std::int64_t longest_wait = 100'000'000;
constexpr auto longest_silence = 100ms;
constexpr size_t most_changes_kept = 1 << 16;
constexpr size_t longest_answer = 1 << 16;

Channel& channel() {
  static Channel socket(channel_descriptor);
  return socket;
}

void send(Kind kind, std::string_view bytes = {}) {
  std::fflush(nullptr);  // bl55 looks for errors in what the design has printed by now.
  if (!channel().send(kind, bytes)) _exit(1);
}

Message receive() {
  while (true) {
    if (std::optional<Message> message = channel().take()) return *std::move(message);
    if (!channel().fill()) _exit(0);
  }
}

/// No exception may reach the simulator.
template <class Action>
void guarded(Action action) {
  try {
    action();
  } catch (const std::exception& error) {
    send(Kind::Fault, error.what());
    _exit(1);
  }
}

/// `run` counts time in halves of a clock, and `advance` in picoseconds.
std::int64_t window_of(const abi::Settings& settings) {
  const double clocks = static_cast<double>(settings.window) * 1e-12 * settings.clock_hertz;
  return settings.timed ? settings.window : 2 * std::max<std::int64_t>(std::llround(clocks), 1);
}

class Session {
 public:
  Session(const Start& start, std::string_view verilog)
      : timed_(start.settings.timed),
        language_(verilog.empty() ? Language::Verilog : Language::Vhdl),
        reader_(start, window_of(start.settings)),
        shell_(verilog.empty() ? native_shell(on_move_) : evaluated_shell(verilog, on_move_)),
        stepper_(start, *shell_, reader_) {
    timer_.ring_by(0, 0);
  }

 private:
  void take_turn() {
    const std::int64_t time = timer_.now();
    Stepper::Wait wait =
        kind_ ? stepper_.resume(time) : stepper_.begin(kind_.emplace(Kind::Start), {}, time);
    while (!wait) wait = go_on(time);
    shell_->flush();
    const bool must_look = timed_ && reader_.has_moved();
    timer_.ring_by(must_look ? time + 1 : std::min(*wait, time + longest_wait), time);
    if (++turns_ % 16 == 0) show_life();
  }

  /// A step is done. Begins the next that was foreseen, or else answers.
  Stepper::Wait go_on(std::int64_t time) {
    if (kind_ == Kind::Probe) {
      answer_ = bytes_of(read_probes(*shell_));
    } else {
      answer_ += bytes_of(stepper_.result());
    }
    drop_reached_step();
    if (!foreseen_.empty()) return begin(Kind::Advance, foreseen_.back(), time);
    send_changes();
    send(Kind::Answer, answer_);
    answer_.clear();
    return begin_next(time);
  }

  void drop_reached_step() {
    if (answer_.size() > longest_answer) foreseen_.clear();
    const Result& result = stepper_.result();
    if (foreseen_.empty() || result.progress.time < foreseen_.back().span.until) return;
    const bool is_stretched =
        !foreseen_.back().inputs.scl && (result.outputs.pulls & abi::pulls_scl) != 0;
    foreseen_.pop_back();
    if (is_stretched && !foreseen_.empty() && foreseen_.back().inputs.scl) foreseen_.clear();
  }

  Stepper::Wait begin(Kind kind, const Step& step, std::int64_t time) {
    // A design may make its own reset, which is surely over when the bus first moves.
    if (!unreset_ && !(step.inputs.scl && step.inputs.sda))
      unreset_ = unknown_flip_flops(language_);
    return stepper_.begin(kind_.emplace(kind), step, time);
  }

  /// Answers the requests that take no simulated time, and begins the first that does.
  Stepper::Wait begin_next(std::int64_t time) {
    while (true) {
      const Message request = receive();
      if (request.kind == Kind::Trace) {
        if (!log_)
          log_.emplace(language_, [this] { return timed_ ? timer_.now() : stepper_.half_clock(); });
        send(Kind::Answer, log_->signals());
      } else if (request.kind == Kind::Unreset) {
        send(Kind::Answer, unreset_ ? *unreset_ : unknown_flip_flops(language_));
      } else if (request.kind == Kind::Foresee) {
        foreseen_ = request.as_list<Step>();
        std::ranges::reverse(foreseen_);
        return begin(Kind::Advance, foreseen_.back(), time);
      } else {
        return begin(request.kind, request.as<Step>(), time);
      }
    }
  }

  void on_move(Output output) {
    const bool is_first = !reader_.has_moved();
    reader_.note_move(output);
    if (!timed_ || !is_first) return;
    const std::int64_t time = timer_.now();
    timer_.ring_by(time + 1, time);
  }

  void send_changes() {
    if (log_ && log_->size() > 0) send(Kind::Changes, log_->take());
  }

  void show_life() {
    if (log_ && log_->size() > most_changes_kept) send_changes();
    const auto now = std::chrono::steady_clock::now();
    if (now < spoke_at_ + longest_silence) return;
    spoke_at_ = now;
    send(Kind::Alive);
  }

  bool timed_;
  Language language_;
  OnMove on_move_ = [this](Output output) { on_move(output); };
  Timer timer_{[this] { guarded([this] { take_turn(); }); }};
  PinReader reader_;
  std::unique_ptr<Shell> shell_;
  Stepper stepper_;
  std::optional<Kind> kind_;
  std::vector<Step> foreseen_;  ///< The last is under way.
  std::string answer_;
  std::optional<ChangeLog> log_;
  std::optional<std::string> unreset_;
  std::uint64_t turns_ = 0;
  std::chrono::steady_clock::time_point spoke_at_{};
};

PLI_INT32 on_start(p_cb_data /*data*/) {
  guarded([] {
    const Message request = receive();
    if (request.kind == Kind::Start) {
      static Session session(request.as<Start>(),
                             std::string_view(request.bytes).substr(sizeof(Start)));
      return;
    }
    send(Kind::Answer, request.kind == Kind::ListRoots   ? list_roots()
                       : request.kind == Kind::ListPorts ? list_ports()
                                                         : list_signals());
    _exit(0);
  });
  return 0;
}

// The simulator's own tasks would end the run without saying where.
PLI_INT32 on_ending_task(PLI_BYTE8* name) {
  guarded([name] {
    vpiHandle call = vpi_handle(vpiSysTfCall, nullptr);
    const char* file = vpi_get_str(vpiFile, call);
    throw std::runtime_error(std::string(file == nullptr ? "?" : file) + ":" +
                             std::to_string(vpi_get(vpiLineNo, call)) + ": the clone called " +
                             name);
  });
  return 0;
}

void on_load() {
  s_cb_data start{.reason = cbStartOfSimulation, .cb_rtn = on_start};
  vpi_register_cb(&start);
  static std::array<std::string, 2> names{"$finish", "$stop"};
  for (std::string& name : names) {
    s_vpi_systf_data task{.type = vpiSysTask,
                          .tfname = name.data(),
                          .calltf = on_ending_task,
                          .user_data = name.data()};
    vpi_register_systf(&task);
  }
}

}  // namespace
}  // namespace bl55::vpi

extern "C" {
void (*vlog_startup_routines[])() = {bl55::vpi::on_load, nullptr};
}
