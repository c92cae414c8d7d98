// Builds nodes from yaml-cpp's events. Its own tree takes several times the memory, accepts
// duplicate keys, and has no limit on aliases.
#include <fmt/core.h>

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <istream>
#include <map>
#include <optional>

#include "base/support/files.hpp"
#include "base/support/text.hpp"
#include "base/yaml/data.hpp"
#include "base/yaml/packed_list.hpp"

namespace bl55::yaml {
namespace {

constexpr size_t largest_unsplit_file = 1 << 20;
constexpr int max_depth = 64;
constexpr std::int64_t max_unparsed_marks = 500'000;

/// The text as a stream. yaml-cpp queues a whole bracketed value in case a colon follows it, so the
/// punctuation that it has read without reporting anything is limited.
class Source : public std::streambuf {
 public:
  explicit Source(std::string text) : text_(std::move(text)) {
    // yaml-cpp 0.7 overlooks an open quote in a text that ends with a line break.
    text_ += "\n#";
  }

  [[nodiscard]] std::string_view text() const { return {text_.data(), text_.size() - 2}; }
  [[nodiscard]] bool flooded() const { return marks_ > max_unparsed_marks; }
  void note_progress() { marks_ = 0; }

  [[nodiscard]] std::string_view line(size_t offset) const {
    const size_t start = text().substr(0, offset).rfind('\n') + 1;
    return text().substr(start, text().find('\n', start) - start);
  }

  /// Counts columns in characters. Quick when offsets rise.
  Position position(size_t offset) {
    offset = std::min(offset, text().size() - (text().ends_with('\n') ? 1 : 0));
    if (offset < offset_) {
      offset_ = 0;
      position_ = {1, 1};
    }
    for (; offset_ < offset; ++offset_) {
      if ((text_[offset_] & 0xC0) != 0x80) ++position_.column;
      if (text_[offset_] == '\n') position_ = {position_.line + 1, 1};
    }
    return position_;
  }

 private:
  int_type underflow() override {
    if (served_ == text_.size() || flooded()) return traits_type::eof();
    char* block = text_.data() + served_;
    const size_t length = std::min<size_t>(4096, text_.size() - served_);
    marks_ += std::count_if(block, block + length, [](char c) {
      return std::string_view("[]{},:?&!\"'").find(c) != std::string_view::npos;
    });
    setg(text_.data(), block, block + length);
    served_ += length;
    return traits_type::to_int_type(*block);
  }

  std::string text_;
  size_t served_ = 0;
  std::int64_t marks_ = 0;
  size_t offset_ = 0;
  Position position_{1, 1};
};

class Builder : public YAML::EventHandler {
 public:
  Builder(Source& source, const std::string& file, std::optional<std::string_view> split_key)
      : source_(source), file_(std::make_shared<const std::string>(file)), split_key_(split_key) {}

  SplitDocument build() {
    const size_t control = source_.text().find_first_of(std::string_view("\0\4", 2));
    if (control != std::string_view::npos)
      fail(source_.position(control), "this is not text; a capture goes through bl55 import first");
    try {
      std::istream stream(&source_);
      YAML::Parser parser(stream);
      while (parser.HandleNextDocument(*this)) {
      }
    } catch (const YAML::Exception& error) {
      explain(error);
    }
    check_flood();
    if (!root_) fail({1, 1}, "the file is empty");
    return {*root_, packed_};
  }

 private:
  /// With aliases expanded.
  struct Size {
    std::int64_t values = 0;
    std::int64_t bytes = 0;
  };
  struct Open {
    Node::Kind kind;
    Position position;
    YAML::anchor_t anchor;
    Size before;
    int height = 1;
    bool packs = false;
    std::vector<Node> children{};
  };
  struct Anchored {
    Node node;
    Size size;
    int height;
  };

  void OnDocumentStart(const YAML::Mark& mark) override {
    // Only a document marker makes a new document; yaml-cpp also starts one at any stray token.
    const std::string_view rest = source_.text().substr(std::min<size_t>(mark.pos, end()));
    const bool marked = rest.starts_with("---");
    if (documents_++ > 0 && !marked) fail(place(mark), "bad YAML: text after the document's end");
    document_ = place(mark);
  }
  void OnDocumentEnd() override {}
  void OnNull(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    if (open_.empty()) return;
    // The mark of a missing value is that of whatever comes next.
    const Open& parent = open_.back();
    const bool has_key = parent.kind == Node::Kind::Map && parent.children.size() % 2 == 1;
    add_leaf(has_key ? parent.children.back().position() : place(mark), {}, anchor, 0);
  }
  void OnScalar(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                const std::string& text) override {
    add_leaf(place(mark), text, anchor, std::ssize(text));
  }
  void OnAlias(const YAML::Mark& mark, YAML::anchor_t anchor) override {
    const Position position = place(mark);
    const auto found = anchors_.find(anchor);
    if (found == anchors_.end()) fail(position, "an alias is inside the value that it names");
    grow(position, found->second.size, found->second.height);
    add(found->second.node, found->second.height);
  }
  void OnSequenceStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                       YAML::EmitterStyle::value) override {
    open(Node::Kind::List, mark, anchor);
  }
  void OnMapStart(const YAML::Mark& mark, const std::string&, YAML::anchor_t anchor,
                  YAML::EmitterStyle::value) override {
    open(Node::Kind::Map, mark, anchor);
  }
  void OnSequenceEnd() override { close(std::move(open_.back().children)); }
  void OnMapEnd() override {
    const std::vector<Node>& children = open_.back().children;
    std::vector<Entry> entries;
    entries.reserve(children.size() / 2);
    std::map<std::string_view, int> lines;
    for (size_t index = 0; index + 1 < children.size(); index += 2) {
      const Node& key = children[index];
      if (key.kind() != Node::Kind::Scalar) key.fail("a key must be a word");
      const auto first = lines.emplace(key.text(), key.position().line);
      if (!first.second) {
        key.fail(fmt::format("duplicate key {}; the first is on line {}", excerpt(key.text()),
                             first.first->second));
      }
      entries.push_back({key, children[index + 1]});
    }
    close(std::move(entries));
  }

  [[noreturn]] void fail(Position position, const std::string& cause) const {
    throw InputError(*file_, position, cause);
  }
  [[nodiscard]] size_t end() const { return source_.text().size(); }

  void check_flood() const {
    if (!source_.flooded()) return;
    fail(last_, fmt::format("a value after this has over {} brackets, commas and quotes; split it",
                            max_unparsed_marks));
  }

  Position place(const YAML::Mark& mark) {
    check_flood();
    source_.note_progress();
    return last_ = source_.position(mark.pos);
  }

  [[noreturn]] void explain(const YAML::Exception& error) {
    check_flood();
    if (error.msg == YAML::ErrorMsg::EOF_IN_SCALAR) {
      const char quote = std::ranges::count(source_.text(), '"') % 2 == 1 ? '"' : '\'';
      fail(source_.position(source_.text().rfind(quote)), "bad YAML: a quote is never closed");
    }
    const Position position = source_.position(error.mark.pos);
    const std::string_view line = source_.line(error.mark.pos);
    if (line.substr(0, line.find_first_not_of(" \t")).find('\t') != std::string_view::npos) {
      fail(position, "bad YAML: indent with spaces, not tabs");
    }
    if (source_.text().find(":\u00A0") != std::string_view::npos) {
      fail(source_.position(source_.text().find(":\u00A0") + 1),
           "bad YAML: a no-break space follows the colon; type a plain one");
    }
    if (error.msg == YAML::ErrorMsg::END_OF_MAP_FLOW &&
        source_.text().find('[', error.mark.pos) == static_cast<size_t>(error.mark.pos)) {
      fail(position, "bad YAML: inside { }, a value that holds [ needs quotes");
    }
    fail(position, "bad YAML: " + decode_text(error.msg));
  }

  void grow(Position position, Size size, int height) {
    if (root_) fail(document_, "a second YAML document; a file holds one");
    size_.values += size.values;
    size_.bytes += size.bytes;
    if (std::ssize(open_) + height > max_depth) {
      fail(position, fmt::format("nested deeper than the limit of {} levels", max_depth));
    }
    if (size_.values > max_values || size_.bytes > max_file_size) {
      fail(position, fmt::format("over the limit of {} values or {} MiB, with aliases expanded",
                                 max_values, max_file_size >> 20));
    }
  }

  void add(const Node& node, int height) {
    if (open_.empty()) {
      root_ = node;
      return;
    }
    if (open_.back().packs) {
      if (!packed_) packed_ = std::make_shared<PackedList>(file_);
      packed_->add(node);
    } else {
      open_.back().children.push_back(node);
    }
    open_.back().height = std::max(open_.back().height, height + 1);
  }

  void finish(const Open& head, Node::Data::Value value) {
    const Node node(
        std::make_shared<const Node::Data>(Node::Data{file_, head.position, std::move(value)}));
    if (head.anchor != YAML::NullAnchor) {
      const Size size{size_.values - head.before.values, size_.bytes - head.before.bytes};
      anchors_.insert_or_assign(head.anchor, Anchored{node, size, head.height});
    }
    add(node, head.height);
  }

  void add_leaf(Position position, Node::Data::Value value, YAML::anchor_t anchor,
                std::int64_t bytes) {
    const Open head{Node::Kind::Scalar, position, anchor, size_, 0};
    grow(position, {1, bytes}, 0);
    finish(head, std::move(value));
  }

  [[nodiscard]] bool is_at_split_key() const {
    if (open_.size() != 1 || open_[0].kind != Node::Kind::Map) return false;
    const std::vector<Node>& children = open_[0].children;
    return children.size() % 2 == 1 && children.back().kind() == Node::Kind::Scalar &&
           lowercase(children.back().text()) == split_key_;
  }

  void open(Node::Kind kind, const YAML::Mark& mark, YAML::anchor_t anchor) {
    Open head{kind, place(mark), anchor, size_};
    grow(head.position, {1, 0}, 1);
    // An alias of the list would need its items.
    head.packs = kind == Node::Kind::List && anchor == YAML::NullAnchor && is_at_split_key();
    open_.push_back(std::move(head));
  }

  void close(Node::Data::Value value) {
    const Open head = std::move(open_.back());
    open_.pop_back();
    finish(head, std::move(value));
  }

  Source& source_;
  std::shared_ptr<const std::string> file_;
  std::optional<std::string_view> split_key_;
  std::shared_ptr<PackedList> packed_;
  std::vector<Open> open_;
  std::map<YAML::anchor_t, Anchored> anchors_;
  std::optional<Node> root_;
  Size size_;
  Position last_{1, 1};
  Position document_;
  int documents_ = 0;
};

SplitDocument parse_text(std::string text, const std::string& file,
                         std::optional<std::string_view> split_key = {}) {
  if (text.size() <= largest_unsplit_file) split_key.reset();
  Source source(std::move(text));
  return Builder(source, file, split_key).build();
}

// The bytes are freed before the text is parsed.
std::string text_of_file(const std::filesystem::path& path) {
  return decode_text(read_file(path, max_file_size));
}

}  // namespace

Node load(const std::filesystem::path& path) { return parse_text(text_of_file(path), path).root; }

SplitDocument load_split(const std::filesystem::path& path, std::string_view key) {
  return parse_text(text_of_file(path), path, key);
}

Node parse(std::string_view bytes, const std::string& file) {
  return parse_text(decode_text(bytes), file).root;
}

}  // namespace bl55::yaml
