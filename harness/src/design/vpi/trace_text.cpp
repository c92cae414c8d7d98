#include "design/vpi/trace_text.hpp"

#include <fmt/core.h>

#include <sstream>

namespace bl55::vpi {

TraceText::TraceText(abi::Tracer& tracer, const std::string& signals) : tracer_(tracer) {
  std::string text;
  std::istringstream lines(signals);
  int number = 0;
  for (std::string line; std::getline(lines, line); ++number) {
    std::istringstream words(line);
    std::string width;
    std::string name;
    std::string ends;
    words >> width >> name;
    for (std::string inner; words >> inner; name = inner) {
      text += fmt::format("$scope module {} $end\n", name);
      ends += "$upscope $end\n";
    }
    text += fmt::format("$var wire {} s{} {} $end\n{}", width, number, name, ends);
  }
  write(text + "$enddefinitions $end\n");
}

void TraceText::take_halves(const std::string& changes) {
  std::istringstream words(changes);
  for (std::string word, bits; words >> word;) {
    if (word[0] == '#') {
      waiting_.push_back({std::stoll(word.substr(1))});
    } else if (words >> bits) {
      waiting_.back().values.emplace_back(std::stoi(word), bits);
    }
  }
}

void TraceText::take_instants(const std::string& changes) {
  take_halves(changes);
  while (!waiting_.empty()) {
    const std::int64_t time = waiting_.front().time;
    absorb();
    dump(tracer_.on_instant(time));
  }
}

void TraceText::pass_clocks(const abi::Burst& burst, std::int64_t done) {
  for (std::int64_t clock = 0; clock < done; ++clock) {
    const std::int64_t time = tracer_.on_clock(clock < burst.ticks, clock < burst.external_ticks);
    for (int half = 0; half < 2; ++half, ++halves_) {
      while (!waiting_.empty() && waiting_.front().time <= halves_) absorb();
      if (time >= 0) dump(time + half);
    }
  }
}

void TraceText::absorb() {
  for (auto& [signal, bits] : waiting_.front().values) unwritten_[signal] = std::move(bits);
  waiting_.pop_front();
}

void TraceText::dump(std::int64_t time) {
  if (time < 0 || unwritten_.empty()) return;
  std::string text = fmt::format("#{}\n", time);
  for (const auto& [signal, bits] : unwritten_) text += fmt::format("b{} s{}\n", bits, signal);
  unwritten_.clear();
  write(text);
}

void TraceText::write(const std::string& text) { tracer_.on_text(text.data(), std::ssize(text)); }

}  // namespace bl55::vpi
