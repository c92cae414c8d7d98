#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace bl55::vcd {

struct Variable {
  enum class Kind : std::uint8_t { Bits, Real, Other };

  std::span<const std::string> scope;
  Kind kind = Kind::Bits;
  bool is_parameter = false;
  int width = 1;
  std::string code{};  ///< The same for all names of one signal.
  std::string name{};
  std::string range{};  ///< Such as "[7:0]", if it was a word of its own.
};

/// Bit `index`, from the right, of a value that may leave out its leading digits: 0, 1, x or z.
/// VHDL's weak levels count as strong ones.
[[nodiscard]] char bit_of(std::string_view digits, std::size_t index);

/// Reads a value change dump (IEEE 1364, clause 18) as it comes, and keeps none of it. Declarations
/// may come again among the changes. Throws InputError.
class Reader {
 public:
  explicit Reader(std::string file) : file_(std::move(file)) {}
  virtual ~Reader() = default;

  void read_line(std::string_view text);
  /// Throws if the dump is cut off in a section or in its declarations.
  void finish() const;

 protected:
  virtual void on_variable(const Variable& variable) = 0;
  /// `unit` is the timescale in seconds.
  virtual void on_definitions_end(std::optional<double> /*unit*/) {}
  virtual void on_time(double time) = 0;
  virtual void on_bits(std::string_view code, std::string_view digits) = 0;
  virtual void on_real(std::string_view /*code*/, double /*value*/) {}
  /// Nothing is recorded from here up to the next value of each variable that is not x.
  virtual void on_dump_off() {}
  /// The rest of this line, or this declaration, is left out.
  virtual void on_unreadable(std::string_view /*text*/) {}

  [[nodiscard]] std::int64_t line() const { return line_; }
  [[noreturn]] void fail(const std::string& cause, std::int64_t line = 0) const;

 private:
  bool read_word(std::string_view word, std::string_view& rest);
  void end_section();
  void set_timescale();
  void declare();

  std::string file_;
  std::int64_t line_ = 0;
  std::int64_t section_line_ = 0;
  std::vector<std::string> section_;  ///< The keyword and first words of the open section.
  std::vector<std::string> scope_;
  std::optional<double> unit_;
  bool defined_ = false;
};

}  // namespace bl55::vcd
