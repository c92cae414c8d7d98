# For tools/coverage: bl55 and the tests, linked again with a model that counts its lines.
get_target_property(model_sources bl55_model SOURCES)
list(TRANSFORM model_sources PREPEND ${PROJECT_SOURCE_DIR}/cmodel/)
add_library(bl55_model_gcov OBJECT EXCLUDE_FROM_ALL ${model_sources})
target_link_libraries(bl55_model_gcov PUBLIC bl55::model)
target_compile_options(bl55_model_gcov PRIVATE --coverage -O0)
set_target_properties(bl55_model_gcov PROPERTIES CXX_COMPILER_LAUNCHER "" EXPORT_COMPILE_COMMANDS OFF)

set(bl55_objects bl55_front)
set(bl55_tests_objects bl55_tests)
foreach(program bl55 bl55_tests)
  add_executable(${program}_gcov EXCLUDE_FROM_ALL
    $<TARGET_OBJECTS:bl55_model_gcov> $<TARGET_OBJECTS:${${program}_objects}>)
  target_link_libraries(${program}_gcov PRIVATE $<TARGET_PROPERTY:${program},LINK_LIBRARIES>)
  target_link_options(${program}_gcov PRIVATE --coverage)
endforeach()
