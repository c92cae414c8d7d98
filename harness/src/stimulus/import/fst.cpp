// GTKWave's FST. Its library trusts the file and ends the process on damage, so GTKWave's own
// converter reads it in another process, and hands over VCD through a pipe.
#include <sys/wait.h>

#include <cstdio>
#include <istream>

#include "base/support/process.hpp"
#include "bl55/support/error.hpp"
#include "stimulus/import/formats.hpp"

namespace bl55::capture {
namespace {

class Converter : public std::streambuf {
 public:
  explicit Converter(const std::filesystem::path& path)
      // NOLINTNEXTLINE(cert-env33-c): the only word from outside is quoted.
      : pipe_(popen(("exec 2>/dev/null; exec fst2vcd -f " + shell_quoted(path.string())).c_str(),
                    "r")) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() override {
    if (pipe_ != nullptr) pclose(pipe_);
  }

  /// Throws if the converter has ended badly.
  void check(const Recording& recording) const {
    if (WIFEXITED(status_) && WEXITSTATUS(status_) == 127) {
      recording.fail(0, "FST files need fst2vcd; install the package gtkwave, or dump as VCD");
    }
    if (status_ != 0) recording.fail(0, "fst2vcd cannot read this FST file; is it whole?");
  }

 private:
  int_type underflow() override {
    if (pipe_ == nullptr) return traits_type::eof();
    const std::size_t size = std::fread(block_.data(), 1, block_.size(), pipe_);
    setg(block_.data(), block_.data(), block_.data() + size);
    if (size > 0) return traits_type::to_int_type(block_[0]);
    status_ = pclose(std::exchange(pipe_, nullptr));
    return traits_type::eof();
  }

  std::FILE* pipe_;
  std::string block_ = std::string(1 << 16, '\0');
  int status_ = 0;
};

}  // namespace

// A header block of 329 bytes, or the whole file packed into one block.
bool is_fst(std::string_view start) {
  using namespace std::string_view_literals;
  return start.starts_with("\0\0\0\0\0\0\0\x01\x49"sv) || start.starts_with("\xFE\0\0\0"sv);
}

void read_fst(const std::filesystem::path& path, Recording& recording, SampleSink& sink) {
  Converter converter(path);
  std::istream stream(&converter);
  try {
    Lines lines(stream, recording);
    read_vcd(lines, recording, sink);
  } catch (const InputError&) {
    converter.check(recording);
    throw;
  }
  converter.check(recording);
  recording.source.replace(0, 3, "FST");
}

}  // namespace bl55::capture
