find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
find_package(Threads REQUIRED)
find_package(verilator 5.006 REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(ZLIB REQUIRED)
find_path(BL55_XXHASH_FOLDER xxhash.h REQUIRED)

include(../cmake/Wings.cmake)

# A build tree has no copy of rtl/ and vectors/, so this file says where they are.
file(WRITE ${PROJECT_BINARY_DIR}/share/bl55/data-folder ${PROJECT_SOURCE_DIR})
file(CONFIGURE OUTPUT ${BL55_GENERATED}/build_facts.hpp CONTENT [[
#define BL55_VERSION "@PROJECT_VERSION@"
#define BL55_BUILD_DIR "@PROJECT_BINARY_DIR@"
#define BL55_SOURCE_DIR "@PROJECT_SOURCE_DIR@"
]] @ONLY)

add_library(bl55_harness STATIC)
add_library(bl55::harness ALIAS bl55_harness)
set_target_properties(bl55_harness PROPERTIES EXPORT_NAME harness)
target_include_directories(bl55_harness PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(bl55_harness
  PUBLIC bl55::model fmt::fmt
  PRIVATE pugixml::pugixml yaml-cpp Threads::Threads ${ZLIB_LIBRARIES} ${CMAKE_DL_LIBS})

# Each wing uses only those before it.
foreach(wing base stimulus judge design run debug front)
  add_subdirectory(src/${wing})
endforeach()
