# FST files are written by GTKWave's own library, whose sources come with Verilator.
find_package(verilator 5.006 REQUIRED)
find_package(ZLIB REQUIRED)
block()
  set(folder ${VERILATOR_ROOT}/include/gtkwave)
  set(sources ${folder}/fastlz.c ${folder}/fstapi.c ${folder}/lz4.c)
  target_sources(bl55_harness PRIVATE ${sources})
  set_source_files_properties(${sources} PROPERTIES
    COMPILE_OPTIONS "-w;-O1;-fno-sanitize=undefined"
    COMPILE_DEFINITIONS FST_CONFIG_INCLUDE="fst_config.h")
  set_property(SOURCE wave/fst_file.cpp APPEND PROPERTY COMPILE_OPTIONS -isystem${folder})
  target_link_libraries(bl55_harness PRIVATE ${ZLIB_LIBRARIES})
endblock()
