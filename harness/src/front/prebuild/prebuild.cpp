// Builds one of our own clones while bl55 itself is being built.

#include <iostream>

#include "base/support/files.hpp"
#include "design/clone/builder.hpp"
#include "design/clone/toolchain.hpp"

int main(int argc, char** argv) {
  namespace fs = std::filesystem;
  using namespace bl55;
  if (argc != 3) {
    std::cerr << "usage: bl55_prebuild CLONE_FILE LIBRARY\n";
    return 2;
  }
  try {
    const fs::path library = fs::absolute(argv[2]);
    fs::create_directories(library.parent_path());
    // The runtime is installed too, which saves users' first build from compiling it.
    const fs::path runtime = clone::Toolchain({}).runtime(library.parent_path());
    for (const fs::path& path : fs::directory_iterator(library.parent_path())) {
      const std::string name = path.filename();
      std::error_code ignored;
      if (name.starts_with("runtime-") && !name.starts_with(runtime.filename().string())) {
        fs::remove(path, ignored);
      }
    }
    const clone::CloneFile file = clone::read_clone_file(argv[1]);
    write_file(library, read_file(clone::build_library(file, {}, clone::cache_directory())));
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "error: " << error.what() << '\n';
    return 1;
  }
}
