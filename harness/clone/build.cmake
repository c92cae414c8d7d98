# Our own clones are built ahead, in the same way as a user's, into lib/bl55.
find_package(verilator 5.006 REQUIRED)

# What the builder writes depends on these, so a cached build must not outlive a change to them.
set(builder_sources builder design ghdl_repair netlist vhdl wiring wrapper)
list(TRANSFORM builder_sources REPLACE ".+" ${CMAKE_CURRENT_LIST_DIR}/\\0.cpp)
set(builder_digest "")
foreach(source IN LISTS builder_sources)
  file(MD5 ${source} digest)
  string(MD5 builder_digest ${builder_digest}${digest})
endforeach()
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${builder_sources})
set_property(SOURCE clone/builder.cpp PROPERTY COMPILE_DEFINITIONS
  BL55_BUILDER_DIGEST="${builder_digest}")

add_executable(bl55_prebuild clone/tool/prebuild.cpp)
target_link_libraries(bl55_prebuild PRIVATE bl55::harness)

file(GLOB clone_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/rtl/clones/*.yaml)
file(GLOB clone_inputs CONFIGURE_DEPENDS shim/*pp ${PROJECT_SOURCE_DIR}/rtl/*.sv
  ${PROJECT_SOURCE_DIR}/rtl/common/* ${PROJECT_SOURCE_DIR}/rtl/pcf/*
  ${PROJECT_SOURCE_DIR}/rtl/bu/* ${PROJECT_SOURCE_DIR}/rtl/parts/*)
set(clone_libraries "")
foreach(clone_file IN LISTS clone_files)
  cmake_path(GET clone_file STEM name)
  set(library ${PROJECT_BINARY_DIR}/lib/bl55/${name}.so)
  # The tool is not among the dependencies, as it is relinked with every change to the harness.
  add_custom_command(OUTPUT ${library}
    COMMAND ${CMAKE_COMMAND} -E env BL55_ROOT=${PROJECT_BINARY_DIR}
      BL55_CACHE=${PROJECT_BINARY_DIR}/cache $<TARGET_FILE:bl55_prebuild> ${clone_file} ${library}
    DEPENDS ${clone_file} ${clone_inputs} ${builder_sources} clone/toolchain.cpp
    COMMENT "Verilating ${name}" VERBATIM)
  list(APPEND clone_libraries ${library})
endforeach()
add_custom_target(bl55_clones DEPENDS ${clone_libraries})
add_dependencies(bl55_clones bl55_prebuild)
add_dependencies(bl55 bl55_clones)
