cmake_minimum_required(VERSION 3.25)
project(clone_tests LANGUAGES CXX)

find_package(bl55 REQUIRED COMPONENTS harness)
find_package(GTest REQUIRED)
enable_testing()

# Put your own clone file here.
set(clone ${bl55_RTL_DIR}/clones/bl55072a.yaml)

bl55_add_clone_test(whole_suite CLONE ${clone} RANDOM 5)

add_executable(own_tests own_tests.cpp)
target_link_libraries(own_tests PRIVATE bl55::gtest GTest::gtest_main)
target_compile_definitions(own_tests PRIVATE CLONE_FILE="${clone}")
add_test(NAME own_tests COMMAND own_tests)
