#include "bl55/support/installation.hpp"

#include <cstdlib>

#include "base/support/files.hpp"
#include "bl55/support/error.hpp"
#include "build_facts.hpp"

namespace bl55 {
namespace fs = std::filesystem;
namespace {

fs::path& suggested_root() {
  static fs::path root = BL55_BUILD_DIR;
  return root;
}

}  // namespace

std::string_view version() { return BL55_VERSION; }

void suggest_installation_root(const fs::path& root) { suggested_root() = root; }

fs::path installation_root() {
  if (const char* root = std::getenv("BL55_ROOT")) return root;
  std::error_code ignored;
  const fs::path around = fs::read_symlink("/proc/self/exe", ignored).parent_path().parent_path();
  for (const fs::path& root : {around, suggested_root()}) {
    if (fs::exists(root / "share/bl55", ignored)) return root;
  }
  throw InputError("cannot find share/bl55; set BL55_ROOT to the folder that holds it");
}

fs::path data_directory() {
  const fs::path folder = installation_root() / "share/bl55";
  return fs::exists(folder / "data-folder") ? fs::path(read_file(folder / "data-folder")) : folder;
}

}  // namespace bl55
