#include "design/clone/file_list.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "base/support/files.hpp"
#include "base/support/text.hpp"

namespace bl55::clone {
namespace fs = std::filesystem;
namespace {

constexpr std::uintmax_t largest_list = 16 << 20;
constexpr int most_lists = 1000;

/// Options that do not change what is built, and are followed by a word that is no source.
const std::set<std::string_view> options_with_value{
    "-top", "--top", "--top-module", "-s",         "-l",          "-o",      "-work",   "-L",
    "-j",   "-Mdir", "--Mdir",       "-timescale", "--timescale", "-access", "-CFLAGS", "-LDFLAGS"};

/// Words, without comments. Double quotes keep spaces in a word.
std::vector<Text> words_of_list(const std::string& text) {
  std::vector<Text> words;
  int line = 1;
  const auto is_space = [&](size_t at) {
    return std::isspace(static_cast<unsigned char>(text[at]));
  };
  for (size_t at = 0; at < text.size();) {
    const std::string_view rest = std::string_view(text).substr(at);
    size_t end = at + 1;
    if (rest.starts_with("//") || rest.starts_with('#')) {
      end = std::min(text.find('\n', at), text.size());
    } else if (rest.starts_with("/*")) {
      end = std::min(text.find("*/", at + 2), text.size() - 2) + 2;
    } else if (is_space(at) == 0 && !rest.starts_with("\\\n")) {
      bool quoted = false;
      for (end = at; end < text.size() && (quoted ? text[end] != '\n' : is_space(end) == 0);
           ++end) {
        quoted ^= text[end] == '"';
      }
      words.push_back({text.substr(at, end - at), {line}});
    }
    line += static_cast<int>(std::ranges::count(rest.substr(0, end - at), '\n'));
    at = end;
  }
  return words;
}

std::vector<std::string> split_at_plus(const std::string& text) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, '+');) {
    if (!part.empty()) parts.push_back(part);
  }
  return parts;
}

class ListReader {
 public:
  /// With `beside`, as after -F, paths are relative to the list alone. Otherwise they are relative
  /// to the clone file, which stands for the simulator's working folder, or failing that the list.
  ListReader(CloneFile& file, Text list, bool beside, const ListReader* outer, int& lists_read)
      : file_(file), list_(std::move(list)), beside_(beside), outer_(outer), count_(lists_read) {}

  void run() {
    const std::vector<Text> words =
        words_of_list(decode_text(read_file(file_.folder / list_.text, largest_list)));
    for (size_t at = 0; at < words.size(); ++at) {
      line_ = words[at].position;
      const std::string word = expanded(words[at].text);
      take(word, [&] {
        if (++at == words.size()) fail(fmt::format("{} needs a value", word));
        return expanded(words[at].text);
      });
    }
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError((file_.folder / list_.text).lexically_normal(), line_, cause);
  }

  template <class Next>
  void take(const std::string& word, Next next) {
    const auto value = [&] { return word.size() > 2 ? word.substr(2) : next(); };
    if (word == "-f" || word == "-F" || word == "-c") {
      read_inner(find(next(), fs::file_type::regular), word == "-F");
    } else if (word == "-v") {
      file_.library_files.push_back(find(next(), fs::file_type::regular));
    } else if (word == "-y" || word == "-incdir") {
      add_folder(next());
    } else if (word.starts_with("-I")) {
      add_folder(value());
    } else if (word.starts_with("-D")) {
      add_define(value());
    } else if (word == "-define") {
      add_define(next());
    } else if (word.starts_with("+incdir+") || word.starts_with("+libdir+")) {
      for (const std::string& folder : split_at_plus(word.substr(8))) add_folder(folder);
    } else if (word.starts_with("+define+")) {
      for (const std::string& define : split_at_plus(word.substr(8))) add_define(define);
    } else if (word.starts_with("+libext+")) {
      for (const std::string& end : split_at_plus(word.substr(8))) {
        file_.library_extensions.push_back(end);
      }
    } else if (word.starts_with("-G") || word.starts_with("-pvalue") || word == "-defparam" ||
               word.starts_with("+parameter+")) {
      fail(fmt::format("{} is not read here; set it under `parameters`", excerpt(word)));
    } else if (word.starts_with('-') || word.starts_with('+')) {
      if (options_with_value.contains(word)) next();
      file_.traits.notes.push_back(
          fmt::format("{}:{}: the option {} is ignored", list_.text, line_.line, excerpt(word)));
    } else if (!word.empty()) {
      file_.sources.push_back(find(word, fs::file_type::regular));
    }
  }

  void read_inner(const Text& list, bool beside) {
    for (const ListReader* reader = this; reader != nullptr; reader = reader->outer_) {
      if (fs::equivalent(file_.folder / list.text, file_.folder / reader->list_.text)) {
        fail(fmt::format("{} includes itself", list.text));
      }
    }
    if (++count_ > most_lists) fail(fmt::format("there are more than {} file lists", most_lists));
    ListReader(file_, list, beside, this, count_).run();
  }

  void add_folder(const std::string& path) {
    file_.include_dirs.push_back(find(path, fs::file_type::directory));
  }

  void add_define(const std::string& define) {
    const size_t equals = define.find('=');
    const std::string name = define.substr(0, equals);
    if (!is_identifier(name)) fail(fmt::format("{} is not a macro's name", excerpt(name)));
    file_.defines.push_back({{name}, {equals == define.npos ? "" : define.substr(equals + 1)}});
  }

  [[nodiscard]] Text find(std::string path, fs::file_type type) const {
    std::erase(path, '"');
    std::ranges::replace(path, '\\', '/');
    const fs::path beside = fs::path(list_.text).parent_path() / path;
    for (const fs::path& place : {beside_ ? beside : fs::path(path), beside}) {
      std::error_code ignored;
      if (fs::status(file_.folder / place, ignored).type() == type) return {place, list_.position};
    }
    fail(fmt::format("there is no {} {}", type == fs::file_type::directory ? "folder" : "file",
                     excerpt(path)));
  }

  /// With the values of $NAME, ${NAME} and $(NAME).
  [[nodiscard]] std::string expanded(const std::string& word) const {
    std::string result;
    for (size_t at = 0; at < word.size();) {
      const bool braced = word.compare(at, 2, "${") == 0 || word.compare(at, 2, "$(") == 0;
      const size_t start = at + (braced ? 2 : 1);
      size_t end = start;
      while (word[at] == '$' && end < word.size() &&
             (std::isalnum(static_cast<unsigned char>(word[end])) != 0 || word[end] == '_')) {
        ++end;
      }
      if (end == start) {
        result += word[at++];
        continue;
      }
      const std::string name = word.substr(start, end - start);
      const char* value = std::getenv(name.c_str());
      if (value == nullptr) fail(fmt::format("the variable {} is not set", name));
      result += value;
      at = end + (braced ? 1 : 0);
    }
    return result;
  }

  CloneFile& file_;
  Text list_;
  bool beside_;
  const ListReader* outer_;
  int& count_;
  Position line_{};
};

}  // namespace

void add_file_list(const Text& list, CloneFile& file) {
  int lists_read = 0;
  ListReader(file, list, false, nullptr, lists_read).run();
}

}  // namespace bl55::clone
