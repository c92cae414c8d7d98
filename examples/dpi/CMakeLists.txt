cmake_minimum_required(VERSION 3.25)
project(dpi_scoreboard LANGUAGES CXX)

if(NOT TARGET bl55::model)
  find_package(bl55 REQUIRED)
endif()
find_package(Threads REQUIRED)
find_package(verilator 5.006 REQUIRED)

add_executable(scoreboard_tb)
verilate(scoreboard_tb TOP_MODULE scoreboard_tb PREFIX Vtb
  SOURCES ${bl55_DPI_PACKAGE} ${bl55_RTL_DIR}/bl55_pkg.sv scoreboard_tb.sv
  INCLUDE_DIRS ${bl55_RTL_DIR}/common ${bl55_RTL_DIR}/bu ${bl55_RTL_DIR}/parts
  VERILATOR_ARGS -Wall --timing --main --timescale 1ns/1ns)
target_link_libraries(scoreboard_tb PRIVATE bl55::model Threads::Threads)
# It runs for a moment, so compile time is all that counts.
get_target_property(sources scoreboard_tb SOURCES)
set_property(SOURCE ${sources} PROPERTY COMPILE_FLAGS)
set_target_properties(scoreboard_tb PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_compile_options(scoreboard_tb PRIVATE -O0 -w)

enable_testing()
add_test(NAME example.dpi COMMAND scoreboard_tb)
set_tests_properties(example.dpi PROPERTIES PASS_REGULAR_EXPRESSION "agrees with the model")
add_test(NAME example.dpi.fault COMMAND sh -c "\"$0\" +fault || true" $<TARGET_FILE:scoreboard_tb>)
set_tests_properties(example.dpi.fault PROPERTIES PASS_REGULAR_EXPRESSION "mismatch: seg0 ")
