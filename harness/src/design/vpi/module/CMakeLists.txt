# The VPI module. Its calls are resolved by the simulator that loads it, so it links none. The
# header is the IEEE's own, of which Verilator carries a copy.
add_library(bl55_vpi MODULE
  calls.cpp
  evaluated_shell.cpp
  expression.cpp
  hierarchy.cpp
  main.cpp
  native_shell.cpp
  pin_reader.cpp
  stepper.cpp
  tokens.cpp
  values.cpp
)
find_path(BL55_VPI_FOLDER vpi_user.h HINTS ${VERILATOR_ROOT}/include/vltstd REQUIRED)
target_include_directories(bl55_vpi SYSTEM PRIVATE ${BL55_VPI_FOLDER})
target_include_directories(bl55_vpi PRIVATE ${PROJECT_SOURCE_DIR}/harness/src
  ${PROJECT_SOURCE_DIR}/harness/include ${PROJECT_SOURCE_DIR}/harness/include/bl55/shim)
set_target_properties(bl55_vpi PROPERTIES PREFIX "" OUTPUT_NAME bl55 SUFFIX .vpi
  LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/bl55)
if(BL55_SANITIZE)
  # A simulator that was built without a sanitizer cannot load its runtime.
  target_compile_options(bl55_vpi PRIVATE -fno-sanitize=all)
  target_link_options(bl55_vpi PRIVATE -fno-sanitize=all)
endif()
