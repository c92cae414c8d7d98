# Programs written against release 0.1.0. tools/check-package builds them against an installed copy.
cmake_minimum_required(VERSION 3.25)
project(released_programs LANGUAGES C CXX)
find_package(bl55 0.1 REQUIRED COMPONENTS harness)
find_package(GTest REQUIRED)
enable_testing()

add_executable(c_program c_program.c)
target_link_libraries(c_program PRIVATE bl55::model)
add_test(NAME c_program COMMAND c_program)

add_executable(cpp_program cpp_program.cpp)
target_link_libraries(cpp_program PRIVATE bl55::gtest GTest::gtest_main)
target_compile_definitions(cpp_program PRIVATE CLONE_FILE="${bl55_RTL_DIR}/clones/bl55072a.yaml")
add_test(NAME cpp_program COMMAND cpp_program)
