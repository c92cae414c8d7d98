cmake_minimum_required(VERSION 3.25)
project(bl55 VERSION 0.1.0 LANGUAGES C CXX
  DESCRIPTION "Co-verification kit for Shanghai Belling's BL55xxx segment LCD drivers")

option(BL55_HARNESS "Build the harness and the bl55 command, not just the model"
  ${PROJECT_IS_TOP_LEVEL})
option(BL55_TESTS "Build the tests, if their libraries are installed" ${PROJECT_IS_TOP_LEVEL})
option(BL55_WERROR "Treat compiler warnings as errors" OFF)
set(BL55_SANITIZE "" CACHE STRING "Value for -fsanitize=, such as address,undefined")

include(GNUInstallDirs)
include(cmake/CompilerSettings.cmake)

add_subdirectory(cmodel)
if(BL55_HARNESS)
  include(rtl/sources.cmake)
  add_subdirectory(harness)
endif()
if(BL55_HARNESS AND BL55_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(PROJECT_IS_TOP_LEVEL)
  include(cmake/Install.cmake)
endif()
