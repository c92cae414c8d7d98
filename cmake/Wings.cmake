# The harness is built as wings: one folder of harness/src each (docs/architecture.md).

set(BL55_GENERATED ${PROJECT_BINARY_DIR}/generated CACHE INTERNAL "")

# Lets a target include the harness's private headers.
function(bl55_use_internals target)
  target_include_directories(${target} PRIVATE
    ${PROJECT_SOURCE_DIR}/harness/include ${PROJECT_SOURCE_DIR}/harness/src ${BL55_GENERATED})
  target_link_libraries(${target} PRIVATE bl55::model fmt::fmt)
endfunction()

# Parsing the standard headers would be most of what a source costs the compiler.
function(bl55_precompile_standard_headers target)
  target_precompile_headers(${target} PRIVATE <algorithm> <array> <chrono> <cmath> <deque>
    <filesystem> <fstream> <functional> <iostream> <map> <memory> <mutex> <optional> <set> <span>
    <sstream> <string> <thread> <variant> <vector> <fmt/format.h> ${ARGN})
endfunction()

# bl55_wing(NAME [OUTSIDE_LIBRARY] [USES wing] [LIBRARIES ...] [PUBLIC_HEADERS ...] SOURCES ...)
# Defines bl55_NAME, whose objects go into bl55::harness unless OUTSIDE_LIBRARY is given. The test
# of the layers reads the wings and their public headers from wings.txt.
function(bl55_wing name)
  cmake_parse_arguments(PARSE_ARGV 1 arg OUTSIDE_LIBRARY USES "LIBRARIES;PUBLIC_HEADERS;SOURCES")
  add_library(bl55_${name} OBJECT ${arg_SOURCES})
  bl55_use_internals(bl55_${name})
  target_link_libraries(bl55_${name} PRIVATE ${arg_LIBRARIES})
  if(arg_USES)
    target_precompile_headers(bl55_${name} REUSE_FROM bl55_base)
  else()
    bl55_precompile_standard_headers(bl55_${name})
    file(WRITE ${BL55_GENERATED}/wings.txt "")
  endif()
  if(NOT arg_OUTSIDE_LIBRARY)
    target_sources(bl55_harness PRIVATE $<TARGET_OBJECTS:bl55_${name}>)
  endif()
  list(JOIN arg_PUBLIC_HEADERS " " headers)
  file(APPEND ${BL55_GENERATED}/wings.txt "${name} ${headers}\n")
endfunction()

# Makes each file's text a string literal, NAME.inc, so that bl55 needs no data file for it.
function(bl55_embed)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source FILENAME name)
    file(READ ${source} text)
    file(CONFIGURE OUTPUT ${BL55_GENERATED}/${name}.inc CONTENT "R\"embedded(@text@)embedded\"\n" @ONLY)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  endforeach()
endfunction()
