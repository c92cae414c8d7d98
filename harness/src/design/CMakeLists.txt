# Builds and runs the design that a clone file describes.
bl55_wing(design
  USES judge
  LIBRARIES pugixml::pugixml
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
    clone/draft.cpp
    clone/expression.cpp
    clone/file_list.cpp
    clone/ghdl_repair.cpp
    clone/guess.cpp
    clone/ice40.cpp
    clone/joined_cpp.cpp
    clone/netlist.cpp
    clone/pin_ports.cpp
    clone/signal.cpp
    clone/starter.cpp
    clone/toolchain.cpp
    clone/verilator_top.cpp
    clone/vhdl.cpp
    clone/vhdl_assertion.cpp
    clone/wiring.cpp
    clone/wrapper.cpp
    load.cpp
    vpi/child.cpp
    vpi/ghdl.cpp
    vpi/icarus.cpp
    vpi/instance.cpp
    vpi/simulation.cpp
    vpi/trace_text.cpp
    vpi/vhdl_entity.cpp
)
add_subdirectory(vpi/module)

target_include_directories(bl55_design SYSTEM PRIVATE ${BL55_XXHASH_FOLDER})

# Every clone is compiled together with these, so they are installed as data.
set(shim_files ${PROJECT_SOURCE_DIR}/harness/include/bl55/shim/abi.hpp
  shim/clocks.hpp
  shim/code_point.hpp
  shim/controls.hpp
  shim/counters.hpp
  shim/decoders.hpp
  shim/machine.cpp
  shim/machine.hpp
  shim/reader.hpp
  shim/runtime.cpp
  shim/services.hpp
  shim/tracing.hpp
  shim/true_time.hpp
)
foreach(file IN LISTS shim_files)
  cmake_path(GET file FILENAME name)
  configure_file(${file} ${PROJECT_BINARY_DIR}/share/bl55/shim/${name} COPYONLY)
endforeach()

# What the builder writes depends on these, so a cached build must not outlive a change to them.
set(builder_sources builder clone_file design diagnostics expression file_list ghdl_repair ice40
  joined_cpp netlist signal toolchain verilator_top vhdl vhdl_assertion wiring wrapper)
list(TRANSFORM builder_sources REPLACE ".+" clone/\\0.cpp)
list(APPEND builder_sources clone/roles.hpp)
set(builder_digest "")
foreach(source IN LISTS builder_sources shim_files)
  cmake_path(ABSOLUTE_PATH source)
  file(MD5 ${source} digest)
  string(MD5 builder_digest ${builder_digest}${digest})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
endforeach()
file(CONFIGURE OUTPUT ${BL55_GENERATED}/builder_digest.inc CONTENT "\"@builder_digest@\"\n" @ONLY)
