# The bench's text is compiled in, so that bl55 needs no data file to write one.
block()
  set(template ${CMAKE_CURRENT_LIST_DIR}/bench.v.in)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/golden)
  file(READ ${template} text)
  file(CONFIGURE OUTPUT ${folder}/bench_text.inc CONTENT "R\"verilog(@text@)verilog\"\n" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${template})
  set_property(SOURCE golden/bench.cpp APPEND PROPERTY INCLUDE_DIRECTORIES ${folder})
endblock()
