# tools/check-package builds these again from outside, and examples/gtest too.
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/firmware firmware)
add_subdirectory(${PROJECT_SOURCE_DIR}/examples/dpi dpi)
