// libFuzzer's entry for the targets vcd, session, tables and logs. Only InputError may come out.
#include <sstream>

#include "stimulus/import/capture.hpp"
#include "stimulus/import/formats.hpp"
#include "stimulus/import/timeline.hpp"
#include "target.hpp"

namespace bl55::capture {
namespace {

// Few mutants of a zip file keep their checksums, so any other input is taken as its contents:
// the metadata, a tilde, and the samples.
Recording read_session(const std::string& bytes, const ReadOptions& options) {
  if (bytes.starts_with("PK")) return read_capture(fuzz::as_file(bytes), options);
  const std::size_t tilde = std::min(bytes.find('~'), bytes.size());
  const Archive archive = [&](const std::string& name, const auto& take) {
    if (name == "metadata") {
      take(bytes.substr(0, tilde));
    } else if (name == "logic-1-1") {
      constexpr std::size_t odd_block = 37;
      for (std::size_t at = tilde + 1; at < bytes.size() && take(bytes.substr(at, odd_block));) {
        at += odd_block;
      }
    }
    return name == "metadata" || name == "logic-1-1";
  };
  Recording recording("input", options);
  read_sigrok_session(archive, recording);
  return recording;
}

void try_input(const std::string& bytes) {
  ReadOptions options{
      .idle_before = bytes.size() % 5 == 0, .transfers = 50, .warn = [](const std::string&) {}};
  if (bytes.size() % 7 == 0) options.sda = "state[1]";
  std::istringstream stream(bytes);
  Recording recording = fuzz::target() == "session" ? read_session(bytes, options)
                                                    : read_text_capture(stream, "input", options);
  const Part& part = parts()[bytes.size() % parts().size()];
  resolve_addresses(recording, part, std::nullopt);
  if (recording.symbols().size() > 2000) return;
  std::ostringstream yaml;
  write_vector(yaml, recording, {.devices = {{.part = &part, .sa0 = uses_sa0(recording, part)}}});
  fuzz::require_readable(yaml.str());
}

}  // namespace
}  // namespace bl55::capture

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  try {
    bl55::capture::try_input({data, size});
  } catch (const bl55::InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
