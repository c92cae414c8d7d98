#include "bl55/support/error.hpp"
#include "stimulus/import/formats.hpp"

#ifdef BL55_HAS_LIBZIP
#include <zip.h>

#include <memory>
#endif

namespace bl55::capture {

#ifdef BL55_HAS_LIBZIP

Archive open_zip(const std::filesystem::path& path) {
  const auto damaged = [path](const std::string& cause) {
    return InputError(path, {}, "cannot unpack it: " + cause);
  };
  int code = 0;
  zip_t* const opened = zip_open(path.c_str(), ZIP_RDONLY, &code);
  if (opened == nullptr) {
    zip_error_t error;
    zip_error_init_with_code(&error, code);
    const std::string cause = zip_error_strerror(&error);
    zip_error_fini(&error);
    throw damaged(cause);
  }
  const std::shared_ptr<zip_t> zip(opened, zip_discard);
  return [zip, damaged](const std::string& name) -> Member {
    const zip_int64_t index = zip_name_locate(zip.get(), name.c_str(), 0);
    if (index < 0) return nullptr;
    zip_file_t* const file = zip_fopen_index(zip.get(), index, 0);
    if (file == nullptr) throw damaged(zip_strerror(zip.get()));
    // The archive must outlive its member.
    const std::shared_ptr<zip_file_t> member(file, [zip](zip_file_t* open) { zip_fclose(open); });
    return [member, damaged, block = std::string(1 << 16, '\0')]() mutable {
      const zip_int64_t size = zip_fread(member.get(), block.data(), block.size());
      if (size < 0) throw damaged(zip_file_strerror(member.get()));
      return std::string_view(block.data(), size);
    };
  };
}

#else

Archive open_zip(const std::filesystem::path& path) {
  throw InputError(path, {},
                   "this bl55 was built without libzip, which .sr files need. Install libzip-dev "
                   "and build again, or convert the file with sigrok-cli -i FILE -O vcd");
}

#endif

}  // namespace bl55::capture
