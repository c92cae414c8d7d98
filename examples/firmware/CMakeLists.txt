cmake_minimum_required(VERSION 3.25)
project(lcd_firmware LANGUAGES C CXX)

set(BL55_GIT_URL "" CACHE STRING "Fetch bl55 from here instead of using an installed one")
if(BL55_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(bl55 GIT_REPOSITORY ${BL55_GIT_URL} GIT_TAG main)
  FetchContent_MakeAvailable(bl55)
elseif(NOT TARGET bl55::model)
  find_package(bl55 REQUIRED)
endif()

add_executable(lcd_test lcd_test.c lcd.c)
target_link_libraries(lcd_test PRIVATE bl55::model)

enable_testing()
add_test(NAME example.firmware COMMAND lcd_test ${CMAKE_CURRENT_SOURCE_DIR}/meter.glass meter.yaml)
