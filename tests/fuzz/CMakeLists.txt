# tools/fuzz builds these with clang. They are listed here for the linters.
add_library(bl55_fuzz_targets OBJECT EXCLUDE_FROM_ALL captures.cpp yaml_files.cpp)
target_link_libraries(bl55_fuzz_targets PRIVATE bl55::harness)
