target_sources(bl55_tests PRIVATE culprits.cpp inquest.cpp)

# The program behind `./dev shrink`.
find_package(CLI11 REQUIRED)
add_executable(bl55_shrink EXCLUDE_FROM_ALL main.cpp culprits.cpp inquest.cpp
  ../clones/seeded_bugs.cpp ../diagnosis/faulty_rtl.cpp ../lockstep/faulty_pins.cpp
  ../support/fixtures.cpp)
target_compile_definitions(bl55_shrink PRIVATE BL55_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(bl55_shrink PRIVATE -O0)
target_include_directories(bl55_shrink PRIVATE ..)
target_link_libraries(bl55_shrink PRIVATE bl55::harness CLI11::CLI11)
add_dependencies(bl55_shrink bl55)
