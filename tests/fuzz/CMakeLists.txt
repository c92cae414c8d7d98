# tools/fuzz builds these with clang. They are listed here for the linters.
add_library(bl55_fuzz_targets OBJECT EXCLUDE_FROM_ALL captures.cpp yaml_files.cpp)
bl55_test_code(bl55_fuzz_targets)
