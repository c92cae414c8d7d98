add_library(bl55_model STATIC
  src/advisor.cpp
  src/advisor_glass.cpp
  src/bench.cpp
  src/board.cpp
  src/bu_commands.cpp
  src/c_api.cpp
  src/chip.cpp
  src/command.cpp
  src/drive.cpp
  src/drive_monitor.cpp
  src/glass_file.cpp
  src/glass_text.cpp
  src/knowledge.cpp
  src/memory_access.cpp
  src/part.cpp
  src/pcf_commands.cpp
  src/preview.cpp
  src/rule.cpp
  src/rules_behind.cpp
  src/scan.cpp
  src/state.cpp
  src/traffic_recorder.cpp
  src/whole_files.cpp
  src/wording.cpp
)
add_library(bl55::model ALIAS bl55_model)
set_target_properties(bl55_model PROPERTIES EXPORT_NAME model POSITION_INDEPENDENT_CODE ON)
target_compile_features(bl55_model PUBLIC cxx_std_20)
target_include_directories(bl55_model PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
# A program in C needs the C++ runtime too.
target_link_libraries(bl55_model INTERFACE $<$<LINK_LANGUAGE:C>:stdc++> $<$<LINK_LANGUAGE:C>:m>)

# The same code, for simulators that load DPI functions from a shared object.
add_library(bl55_dpi MODULE $<TARGET_OBJECTS:bl55_model>)
set_target_properties(bl55_dpi PROPERTIES LINKER_LANGUAGE CXX
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/bl55)

set(bl55_DPI_PACKAGE ${CMAKE_CURRENT_SOURCE_DIR}/dpi/bl55_dpi_pkg.sv CACHE INTERNAL "")
set(bl55_RTL_DIR ${PROJECT_SOURCE_DIR}/rtl CACHE INTERNAL "")
