// libFuzzer's entry for the parsers of captures and recordings. Only InputError may come out.
#include <algorithm>
#include <array>
#include <sstream>

#include "run/recording/port_expression.hpp"
#include "stimulus/import/capture.hpp"
#include "stimulus/import/formats.hpp"
#include "stimulus/import/sample_decoder.hpp"
#include "stimulus/import/timeline.hpp"
#include "target.hpp"

namespace bl55::capture {
namespace {

// Few mutants of a zip file keep their checksums, so any other input is taken as its contents:
// the metadata, a tilde, and the samples of every channel.
Recording read_session(const std::string& bytes, const ReadOptions& options) {
  if (bytes.starts_with("PK")) return read_capture(fuzz::as_file(bytes), options);
  const std::size_t tilde = std::min(bytes.find('~'), bytes.size());
  const Archive archive = [&](const std::string& name) -> Member {
    const bool is_first_chunk = name.ends_with("-1") && std::ranges::count(name, '-') ==
                                                            (name.starts_with("analog") ? 3 : 2);
    if (name != "metadata" && !is_first_chunk) return nullptr;
    std::string_view rest = bytes;
    rest = is_first_chunk ? rest.substr(std::min(tilde + 1, rest.size())) : rest.substr(0, tilde);
    return [rest]() mutable {
      constexpr std::size_t odd_block = 37;
      const std::string_view block = rest.substr(0, odd_block);
      rest.remove_prefix(block.size());
      return block;
    };
  };
  Recording recording("input", options);
  SampleDecoder decoder(recording);
  read_sigrok_session(archive, recording, decoder);
  decoder.finish();
  return recording;
}

Recording read_input(const std::string& bytes, const ReadOptions& options) {
  if (fuzz::target() == "session") return read_session(bytes, options);
  std::istringstream stream(bytes);
  if (fuzz::target() != "spice") return read_text_capture(stream, "input", options);
  Recording recording("input", options);
  SampleDecoder decoder(recording);
  read_spice_raw(stream, recording, decoder);
  decoder.finish();
  return recording;
}

// A signal is as wide as its name is long, and has every kind of value.
void try_expression(const std::string& text) {
  using recording::PortExpression;
  const std::array<float, 4> values{1, 0, text.size() % 2 == 0 ? unknown_value : 1,
                                    text.size() % 3 == 0 ? floating_value : 0};
  const auto resolve = [](const std::string& name, std::optional<int> index) {
    std::vector<int> slots(index ? 1 : name.size());
    for (std::size_t at = 0; at < slots.size(); ++at) slots[at] = name[at] & 3;
    return slots;
  };
  try {
    const PortExpression expression(text, resolve, 3);
    static_cast<void>(expression.number(values, 5));
    static_cast<void>(expression.bit(values, expression.width() - 1));
  } catch (const PortExpression::Unreadable& error) {
    throw InputError(error.what());
  }
}

void try_input(const std::string& bytes) {
  if (fuzz::target() == "expression") return try_expression(bytes);
  ReadOptions options{
      .idle_before = bytes.size() % 5 == 0, .transfers = 50, .warn = [](const std::string&) {}};
  if (bytes.size() % 7 == 0) options.sda = "state[1]";
  Recording recording = read_input(bytes, options);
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
