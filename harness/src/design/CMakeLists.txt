# Builds and runs the design that a clone file describes.
bl55_wing(design
  USES judge
  PUBLIC_HEADERS
    clone/clone.hpp
    shim/abi.hpp
  SOURCES
    clone/builder.cpp
    clone/cache.cpp
    clone/clone.cpp
    clone/clone_file.cpp
    clone/code_coverage.cpp
    clone/design.cpp
    clone/diagnostics.cpp
    clone/ghdl_repair.cpp
    clone/guess.cpp
    clone/netlist.cpp
    clone/starter.cpp
    clone/toolchain.cpp
    clone/vhdl.cpp
    clone/wiring.cpp
    clone/wrapper.cpp
)

# Every clone is compiled together with these, so they are installed as data.
set(shim_files ${PROJECT_SOURCE_DIR}/harness/include/bl55/shim/abi.hpp
  shim/code_point.hpp
  shim/counters.hpp
  shim/machine.cpp
  shim/runtime.cpp
  shim/services.hpp
  shim/tracing.hpp
)
foreach(file IN LISTS shim_files)
  cmake_path(GET file FILENAME name)
  configure_file(${file} ${PROJECT_BINARY_DIR}/share/bl55/shim/${name} COPYONLY)
endforeach()

# What the builder writes depends on these, so a cached build must not outlive a change to them.
set(builder_sources builder design ghdl_repair netlist toolchain vhdl wiring wrapper)
list(TRANSFORM builder_sources REPLACE ".+" clone/\\0.cpp)
set(builder_digest "")
foreach(source IN LISTS builder_sources shim_files)
  cmake_path(ABSOLUTE_PATH source)
  file(MD5 ${source} digest)
  string(MD5 builder_digest ${builder_digest}${digest})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
endforeach()
file(CONFIGURE OUTPUT ${BL55_GENERATED}/builder_digest.inc CONTENT "\"@builder_digest@\"\n" @ONLY)
