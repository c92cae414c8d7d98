# bl55_join_sources(TARGET NAME SOURCE...) adds sources to a target as one translation unit.
#
# Parsing the standard headers is four fifths of what a source costs the compiler or clang-tidy, so
# a folder is compiled as a whole. File-local names must therefore differ within a folder. CMake's
# own unity build writes absolute paths, which would defeat a compiler cache shared by checkouts.
option(BL55_JOIN_SOURCES "Compile each folder as one translation unit" ON)

function(bl55_join_sources target name)
  if(NOT BL55_JOIN_SOURCES)
    target_sources(${target} PRIVATE ${ARGN})
    return()
  endif()
  set(joined ${CMAKE_CURRENT_BINARY_DIR}/joined/${name}.cpp)
  set(text "")
  foreach(source IN LISTS ARGN)
    string(APPEND text "#include \"${source}\"  // NOLINT(bugprone-suspicious-include)\n")
    foreach(property COMPILE_DEFINITIONS COMPILE_OPTIONS INCLUDE_DIRECTORIES OBJECT_DEPENDS)
      get_property(value SOURCE ${source} PROPERTY ${property})
      set_property(SOURCE ${joined} APPEND PROPERTY ${property} ${value})
    endforeach()
  endforeach()
  file(CONFIGURE OUTPUT ${joined} CONTENT "${text}")
  set_property(SOURCE ${joined} APPEND PROPERTY INCLUDE_DIRECTORIES ${CMAKE_CURRENT_SOURCE_DIR})
  set_property(SOURCE ${joined} APPEND PROPERTY COMPILE_OPTIONS
    $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  target_sources(${target} PRIVATE ${joined})
endfunction()
