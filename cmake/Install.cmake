include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/bl55)

# bl55 looks for lib/bl55 and share/bl55 beside its own bin, so these three names are fixed.
install(TARGETS bl55_model EXPORT bl55-model INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS bl55_dpi LIBRARY DESTINATION lib/bl55)
install(EXPORT bl55-model NAMESPACE bl55:: DESTINATION ${package_dir})
install(DIRECTORY cmodel/include/ TYPE INCLUDE PATTERN internal EXCLUDE)
install(DIRECTORY cmodel/dpi rtl DESTINATION share/bl55)
install(DIRECTORY docs examples DESTINATION share/doc/bl55 USE_SOURCE_PERMISSIONS PATTERN build EXCLUDE)
install(FILES README.md DESTINATION share/doc/bl55 OPTIONAL)

if(BL55_HARNESS)
  # Building the command, as ./dev build does, must make all that is installed.
  add_dependencies(bl55 bl55_dpi)
  install(TARGETS bl55 RUNTIME DESTINATION bin)
  install(TARGETS bl55_vpi LIBRARY DESTINATION lib/bl55)
  install(TARGETS bl55_harness EXPORT bl55-harness INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT bl55-harness NAMESPACE bl55:: DESTINATION ${package_dir})
  install(DIRECTORY harness/include/ TYPE INCLUDE)
  install(DIRECTORY vectors harness/src/front/gtest ${PROJECT_BINARY_DIR}/share/bl55/shim
    DESTINATION share/bl55)
  install(DIRECTORY ${PROJECT_BINARY_DIR}/lib/bl55 DESTINATION lib
    FILES_MATCHING PATTERN bl55*.so PATTERN runtime-*)
endif()

configure_package_config_file(cmake/bl55-config.cmake.in bl55-config.cmake
  INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(bl55-config-version.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${PROJECT_BINARY_DIR}/bl55-config.cmake ${PROJECT_BINARY_DIR}/bl55-config-version.cmake
  DESTINATION ${package_dir})

file(RELATIVE_PATH pc_to_headers
  ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/bl55.pc.in bl55.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/bl55.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The bl55 project")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "A reference model and a synthesizable clone, run in lockstep from YAML vectors.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(BL55_HARNESS)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "verilator (>= 5.006), g++")
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "ghdl, iverilog, zlib1g-dev")
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "cmake, libfmt-dev, libgtest-dev, libpugixml-dev, libyaml-cpp-dev, libzip-dev")
endif()
include(CPack)
