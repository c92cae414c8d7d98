# The ways in: the bl55 command, and the GoogleTest fixture.
bl55_wing(front OUTSIDE_LIBRARY
  USES debug
  LIBRARIES CLI11::CLI11
  PUBLIC_HEADERS
    gtest/clone_test.hpp
  SOURCES
    cli/campaign_command.cpp
    cli/check_command.cpp
    cli/explain.cpp
    cli/golden_command.cpp
    cli/import.cpp
    cli/init_command.cpp
    cli/main.cpp
    cli/merge_command.cpp
    cli/random_command.cpp
    cli/report_options.cpp
    cli/run_command.cpp
    cli/setup_options.cpp
    cli/shrink_command.cpp
    cli/terminal.cpp
    cli/verify_command.cpp
)

add_executable(bl55 $<TARGET_OBJECTS:bl55_front>)
target_link_libraries(bl55 PRIVATE bl55::harness)

# The same target and function as in the installed package, for a project that embeds this one.
include(gtest/CloneTest.cmake)
bl55_define_gtest(${PROJECT_BINARY_DIR} GLOBAL)

# Our own clones are built ahead, in the same way as a user's, into lib/bl55. The tool links only
# the wings that it needs, so that it can run while the others compile.
add_executable(bl55_prebuild prebuild/prebuild.cpp)
bl55_use_internals(bl55_prebuild)
target_link_libraries(bl55_prebuild PRIVATE bl55_base bl55_stimulus bl55_judge bl55_design
  $<TARGET_PROPERTY:bl55_harness,LINK_LIBRARIES>)

set(clone_libraries "")
foreach(part IN LISTS BL55_PARTS)
  set(clone_file ${PROJECT_SOURCE_DIR}/rtl/clones/${part}.yaml)
  set(library ${PROJECT_BINARY_DIR}/lib/bl55/${part}.so)
  # The tool is not among the dependencies, as it is relinked with every change to the harness.
  add_custom_command(OUTPUT ${library}
    COMMAND ${CMAKE_COMMAND} -E env BL55_ROOT=${PROJECT_BINARY_DIR}
      BL55_CACHE=${PROJECT_BINARY_DIR}/cache $<TARGET_FILE:bl55_prebuild> ${clone_file} ${library}
    DEPENDS ${clone_file} ${BL55_RTL_SOURCES} ${PROJECT_SOURCE_DIR}/rtl/parts/${part}.sv
      ${BL55_GENERATED}/builder_digest.inc
    COMMENT "Verilating ${part}" VERBATIM)
  list(APPEND clone_libraries ${library})
endforeach()
add_custom_target(bl55_clones DEPENDS ${clone_libraries})
add_dependencies(bl55_clones bl55_prebuild)
add_dependencies(bl55 bl55_clones bl55_vpi)
add_dependencies(bl55::gtest bl55_clones bl55_vpi)
