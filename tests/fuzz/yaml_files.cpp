// libFuzzer's entry for the targets vector and clone-file. Only InputError may come out.
#include "bl55/vector/writer.hpp"
#include "design/clone/clone_file.hpp"
#include "target.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace bl55;
  try {
    if (fuzz::target() == "clone-file") {
      static_cast<void>(clone::read_clone_file(fuzz::as_file({data, size})));
    } else {
      fuzz::require_readable(to_yaml(parse_vector({data, size})));
    }
  } catch (const InputError&) {
    // A refusal is a right answer.
  }
  return 0;
}
