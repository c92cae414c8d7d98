find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)
find_package(yaml-cpp REQUIRED)

# Headers sit beside their sources, and are included as "bl55/<folder>/<file>" here and installed.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/include)
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/include/bl55 SYMBOLIC)

# The build tree is laid out as an installation, so bl55 finds its data in one way.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/bl55)
foreach(data rtl vectors harness/shim)
  cmake_path(GET data FILENAME name)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${data} ${PROJECT_BINARY_DIR}/share/bl55/${name} SYMBOLIC)
endforeach()

add_library(bl55_harness STATIC)
add_library(bl55::harness ALIAS bl55_harness)
set_target_properties(bl55_harness PROPERTIES EXPORT_NAME harness)
target_include_directories(bl55_harness PUBLIC $<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>)
target_link_libraries(bl55_harness
  PUBLIC bl55::model fmt::fmt
  PRIVATE yaml-cpp $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> Threads::Threads ${CMAKE_DL_LIBS})
set_property(SOURCE support/installation.cpp PROPERTY COMPILE_DEFINITIONS
  BL55_VERSION="${PROJECT_VERSION}" BL55_BUILD_DIR="${PROJECT_BINARY_DIR}")

add_executable(bl55 cli/main.cpp)
target_link_libraries(bl55 PRIVATE bl55::harness CLI11::CLI11)

# A folder that needs more than its sources compiled says so in a build.cmake.
file(GLOB folder_rules CONFIGURE_DEPENDS */build.cmake)
foreach(rules IN LISTS folder_rules)
  include(${rules})
endforeach()

file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*.cpp)
list(FILTER sources EXCLUDE REGEX "^(shim/|gtest/|cli/main.cpp)")
list(TRANSFORM sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  set(members ${sources})
  list(FILTER members INCLUDE REGEX "^${folder}/")
  if(folder STREQUAL "cli")
    bl55_join_sources(bl55 ${folder} ${members})
  else()
    bl55_join_sources(bl55_harness ${folder} ${members})
  endif()
endforeach()
