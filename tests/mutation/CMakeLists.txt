add_library(bl55_prover STATIC abc.cpp circuit.cpp equivalence.cpp miter.cpp moment.cpp
  reason.cpp yosys.cpp)

# The program behind tools/mutate.
add_executable(bl55_mutate campaign.cpp main.cpp mutator.cpp suite.cpp)
target_link_libraries(bl55_mutate PRIVATE bl55_prover Threads::Threads)
add_dependencies(bl55_mutate bl55_clones)

foreach(target bl55_prover bl55_mutate)
  bl55_test_code(${target})
  target_compile_options(${target} PRIVATE -O1)
endforeach()
bl55_precompile_standard_headers(bl55_prover)
target_precompile_headers(bl55_mutate REUSE_FROM bl55_prover)
