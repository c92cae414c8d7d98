find_package(GTest)
find_package(rapidcheck QUIET)
if(NOT GTest_FOUND OR NOT rapidcheck_FOUND)
  message(STATUS "No tests: GoogleTest or RapidCheck is missing")
  return()
endif()
include(GoogleTest)
find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

# A library or program of the tests. Optimising these costs more time than running them.
function(bl55_test_code target)
  bl55_use_internals(${target})
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR}/tests)
  target_link_libraries(${target} PRIVATE bl55::harness)
  target_compile_options(${target} PRIVATE -O0)
endfunction()

# What the tests share with the long campaigns.
add_library(bl55_fixtures STATIC
  debug/known_bugs.cpp
  debug/faulty_rtl.cpp
  debug/shrink_check.cpp
  run/faulty_pins.cpp
  run/crossed_bugs.cpp
  run/lawful_edits.cpp
  run/seeded_bugs.cpp
  run/seeded_sources.cpp
  support/fixtures.cpp
)
bl55_test_code(bl55_fixtures)
bl55_precompile_standard_headers(bl55_fixtures)

# The folders mirror the wings of the harness.
add_executable(bl55_tests
  model/c_api_test.cpp
  model/evr_test.cpp
  model/glass_test.cpp
  model/model_test.cpp
  model/properties_test.cpp
  base/vcd_test.cpp
  stimulus/import_logs_test.cpp
  stimulus/import_samples_test.cpp
  stimulus/import_test.cpp
  stimulus/long_file_test.cpp
  stimulus/reader_test.cpp
  stimulus/shipped_test.cpp
  stimulus/writer_test.cpp
  judge/judge_test.cpp
  design/clone_test.cpp
  design/sources_test.cpp
  design/styles_test.cpp
  design/vpi/child_test.cpp
  design/vpi/examples_test.cpp
  design/vpi/ghdl_test.cpp
  design/vpi/icarus_test.cpp
  run/clones_test.cpp
  run/discover_test.cpp
  run/faults_test.cpp
  run/lawful_test.cpp
  run/random_test.cpp
  run/recording_test.cpp
  run/race_test.cpp
  run/traffic_test.cpp
  run/verdict_test.cpp
  debug/diagnosis_test.cpp
  debug/explain_test.cpp
  debug/firmware_test.cpp
  debug/golden_test.cpp
  debug/reports_test.cpp
  front/command_test.cpp
  front/guides_test.cpp
  release/release_test.cpp
  mutation/equivalence_test.cpp
  mutation/reason_test.cpp
  layers_test.cpp
)
bl55_test_code(bl55_tests)
bl55_precompile_standard_headers(bl55_tests <gmock/gmock.h>)
target_link_libraries(bl55_tests PRIVATE bl55_fixtures bl55_prover GTest::gmock GTest::gtest_main
  rapidcheck)
add_dependencies(bl55_tests bl55 lcd_test)
gtest_discover_tests(bl55_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
  PROPERTIES TIMEOUT 300 ENVIRONMENT "BL55_CACHE=${PROJECT_BINARY_DIR}/cache")

# The program behind `./dev shrink`.
add_executable(bl55_shrink EXCLUDE_FROM_ALL debug/shrink_main.cpp)
bl55_test_code(bl55_shrink)
target_link_libraries(bl55_shrink PRIVATE bl55_fixtures CLI11::CLI11)
add_dependencies(bl55_shrink bl55)

# The program behind `./dev simulators`.
add_executable(bl55_simulators EXCLUDE_FROM_ALL design/vpi/campaign.cpp)
bl55_test_code(bl55_simulators)
target_link_libraries(bl55_simulators PRIVATE bl55_fixtures GTest::gmock GTest::gtest_main)
add_dependencies(bl55_simulators bl55)

# The program behind `./dev bugs`.
add_executable(bl55_bugs EXCLUDE_FROM_ALL run/bugs_main.cpp run/suite_ranking.cpp)
bl55_test_code(bl55_bugs)
target_link_libraries(bl55_bugs PRIVATE bl55_fixtures CLI11::CLI11)
add_dependencies(bl55_bugs bl55)

foreach(folder bench coverage fuzz mutation rtl)
  add_subdirectory(${folder})
endforeach()

# tools/check-package builds these again from outside, and examples/gtest too.
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/firmware firmware)
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/dpi dpi)
