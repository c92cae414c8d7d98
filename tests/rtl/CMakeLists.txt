set(rtl ${PROJECT_SOURCE_DIR}/rtl)
set(tools ${PROJECT_SOURCE_DIR}/tools)

find_program(VERILATOR_PROGRAM verilator REQUIRED)
set(sources ${BL55_RTL_SOURCES}
  ${rtl}/board/bl55_board.sv ${rtl}/board/bl55_oscillator.sv ${rtl}/board/bl55_pwm.sv
  ${CMAKE_CURRENT_SOURCE_DIR}/board_case.sv ${CMAKE_CURRENT_SOURCE_DIR}/board_bench.sv)
set(bench ${CMAKE_CURRENT_BINARY_DIR}/board/Vboard_bench)
# Leaving the bench's loops over pins rolled up halves the time to compile it.
add_custom_command(OUTPUT ${bench} DEPENDS ${sources} VERBATIM
  COMMAND ${VERILATOR_PROGRAM} --binary -Wall --unroll-count 8 --top-module board_bench
    --Mdir board -MAKEFLAGS "-s OPT_FAST=-O1 OPT_GLOBAL=-O1" ${sources})
add_custom_target(board_bench ALL DEPENDS ${bench})

# check(NAME PATTERN COMMAND...): the command must print the pattern. The shell is for commands that
# end in $fatal, whose abort CTest would count as a failure whatever was printed.
function(check name pattern)
  add_test(NAME ${name} COMMAND sh -c "ulimit -c 0; \"$@\"; echo exit $?" sh ${ARGN})
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION ${pattern} TIMEOUT 300)
endfunction()

check(Board.PwmGivesTheLevelsWithNoDc "all boards passed.*exit 0" ${bench})
check(Board.BenchFindsAWrongLevel "wrong level.*exit [1-9]" ${bench} +fault=level)
check(Board.BenchFindsDc "DC on a pixel.*exit [1-9]" ${bench} +fault=dc)
check(Fpga.RefusesAnUnknownPart "unknown part 'BL55099'.*exit 2" ${tools}/fpga BL55099)
check(Fpga.RefusesTooSlowAClock "from 8 to 100.*exit 2" ${tools}/fpga BL55076 --mhz 1)

find_program(YOSYS_PROGRAM yosys)
if(NOT YOSYS_PROGRAM)
  message(STATUS "No synthesis tests: Yosys is missing")
  return()
endif()
foreach(top IN LISTS BL55_PARTS)
  add_test(NAME Yosys.AcceptsWithNoLatches/${top} COMMAND ${tools}/export-verilog ${top} ${top}.v)
endforeach()
