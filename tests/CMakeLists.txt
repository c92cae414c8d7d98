find_package(GTest)
find_package(rapidcheck QUIET)
if(NOT GTest_FOUND OR NOT rapidcheck_FOUND)
  message(STATUS "No tests: GoogleTest or RapidCheck is missing")
  return()
endif()
include(GoogleTest)

# Every <folder>/*_test.cpp is part of one program. A folder with other tests has a CMakeLists.txt.
file(GLOB sources CONFIGURE_DEPENDS */*_test.cpp)
add_executable(bl55_tests ${sources} support/fixtures.cpp)
target_include_directories(bl55_tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(bl55_tests PRIVATE bl55::harness GTest::gmock GTest::gtest_main rapidcheck)
# Optimising test bodies costs more time than running them.
target_compile_options(bl55_tests PRIVATE -O0)
set_property(SOURCE support/fixtures.cpp PROPERTY COMPILE_DEFINITIONS
  BL55_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(bl55_tests bl55)
gtest_discover_tests(bl55_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
  PROPERTIES TIMEOUT 300 ENVIRONMENT "BL55_CACHE=${PROJECT_BINARY_DIR}/cache")

file(GLOB folders CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(folder IN LISTS folders)
  cmake_path(GET folder PARENT_PATH folder)
  add_subdirectory(${folder})
endforeach()
