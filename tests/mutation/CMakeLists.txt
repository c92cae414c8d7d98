# The program behind tools/mutate.
find_package(Threads REQUIRED)
add_executable(bl55_mutate)
bl55_join_sources(bl55_mutate mutation circuit.cpp equivalence.cpp main.cpp mutator.cpp suite.cpp)
target_include_directories(bl55_mutate PRIVATE ..)
target_link_libraries(bl55_mutate PRIVATE bl55::harness Threads::Threads)
target_compile_options(bl55_mutate PRIVATE -O1)
add_dependencies(bl55_mutate bl55_clones)
target_compile_definitions(bl55_mutate PRIVATE
  BL55_LAWFUL_BUS="${CMAKE_CURRENT_SOURCE_DIR}/lawful_bus.sv")
