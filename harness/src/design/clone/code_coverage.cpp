#include "design/clone/code_coverage.hpp"

#include <fmt/core.h>

#include <mutex>
#include <set>
#include <sstream>
#include <vector>

#include "base/support/share.hpp"
#include "design/clone/diagnostics.hpp"

namespace bl55 {
namespace fs = std::filesystem;
namespace {

struct Enlisted {
  std::mutex mutex;
  std::map<abi::VisitPoints*, fs::path> folders;
};

Enlisted& enlisted() {
  static Enlisted clones;
  return clones;
}

std::set<int> lines_of(const abi::CodePoint& point) {
  std::set<int> lines{point.line};
  std::istringstream ranges(point.lines);
  for (int first = 0; ranges >> first; ranges.ignore()) {
    int last = first;
    if (ranges.peek() == '-') ranges.ignore() >> last;
    for (int line = first; line <= last; ++line) lines.insert(line);
  }
  return lines;
}

class Tally {
 public:
  void add(std::uint64_t count, const std::string& place) {
    constexpr size_t most_listed = 12;
    ++total_;
    if (count != 0) return;
    if (++missed_ <= most_listed) holes_ += "  " + place + "\n";
    if (missed_ == most_listed + 1) holes_ += "  ...\n";
  }
  [[nodiscard]] std::string text(std::string_view kind, std::string_view unit) const {
    return fmt::format("{} coverage: {}.\n{}", kind, share_text(total_ - missed_, total_, unit),
                       holes_);
  }

 private:
  size_t total_ = 0;
  size_t missed_ = 0;
  std::string holes_;
};

}  // namespace

void CodeCoverage::enlist(abi::VisitPoints* points, const fs::path& folder) {
  const std::scoped_lock lock(enlisted().mutex);
  enlisted().folders.emplace(points, fs::absolute(folder.empty() ? "." : folder));
}

CodeCoverage CodeCoverage::collect() {
  const std::scoped_lock lock(enlisted().mutex);
  CodeCoverage coverage;
  for (const auto& [visit_points, folder] : enlisted().folders) {
    std::vector<abi::CodePoint> points;
    visit_points(
        [](void* list, const abi::CodePoint& point) {
          static_cast<std::vector<abi::CodePoint>*>(list)->push_back(point);
        },
        &points);
    for (const abi::CodePoint& point : points) coverage.add(point, folder);
  }
  return coverage;
}

void CodeCoverage::add(const abi::CodePoint& point, const fs::path& folder) {
  const auto [known, is_new] = real_paths_.try_emplace(folder / clone::with_spaces(point.file));
  std::error_code error;
  if (is_new) known->second = fs::canonical(known->first, error);
  const fs::path& path = known->second;
  if (path.empty()) return;  // The wrapper, or a translation from VHDL: neither outlives the build.
  File& file = files_[path];
  if (std::string_view(point.page).starts_with("v_toggle")) {
    file.toggles[{point.line, point.column, point.comment}] += point.count;
    return;
  }
  const std::string name = fmt::format("{}:{}", point.line, point.comment);
  for (const int line : lines_of(point)) file.blocks[{line, point.column, name}] += point.count;
}

std::map<int, std::uint64_t> CodeCoverage::File::lines() const {
  std::map<int, std::uint64_t> lines;
  for (const auto& [place, count] : blocks) {
    std::uint64_t& rarest = lines.emplace(std::get<0>(place), count).first->second;
    rarest = std::min(rarest, count);
  }
  return lines;
}

std::string CodeCoverage::to_lcov() const {
  std::string text;
  for (const auto& [path, file] : files_) {
    text += fmt::format("TN:\nSF:{}\n", path);
    size_t found = 0;
    size_t hit = 0;
    std::map<int, std::uint64_t> lines = file.lines();
    std::map<int, std::uint64_t> declarations;
    for (const auto& [place, count] : file.toggles) {
      text += fmt::format("BRDA:{},0,{},{}\n", std::get<0>(place), found++, count);
      hit += count != 0 ? 1 : 0;
      declarations[std::get<0>(place)] += count;
    }
    text += fmt::format("BRF:{}\nBRH:{}\n", found, hit);
    lines.merge(declarations);  // genhtml shows branches only on lines that have a count.
    hit = 0;
    for (const auto& [line, count] : lines) {
      text += fmt::format("DA:{},{}\n", line, count);
      hit += count != 0 ? 1 : 0;
    }
    text += fmt::format("LF:{}\nLH:{}\nend_of_record\n", lines.size(), hit);
  }
  return text;
}

std::string CodeCoverage::summary() const {
  Tally lines;
  Tally toggles;
  for (const auto& [path, file] : files_) {
    const std::string name = fs::path(path).filename();
    for (const auto& [line, count] : file.lines())
      lines.add(count, fmt::format("{}:{}", name, line));
    for (const auto& [place, count] : file.toggles) {
      toggles.add(count, fmt::format("{}:{}: {}", name, std::get<0>(place), std::get<2>(place)));
    }
  }
  return lines.text("Line", "lines") + toggles.text("Toggle", "bits");
}

}  // namespace bl55
