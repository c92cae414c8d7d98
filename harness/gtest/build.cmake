# The same target and function as in the installed package, for a project that embeds this one.
include(${CMAKE_CURRENT_LIST_DIR}/CloneTest.cmake)
bl55_define_gtest(${PROJECT_BINARY_DIR} GLOBAL)
add_dependencies(bl55::gtest bl55_clones)
