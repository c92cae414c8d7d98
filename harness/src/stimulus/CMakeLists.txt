# Vectors: read, written, imported from captures, and played on the model.
bl55_wing(stimulus
  USES base
  PUBLIC_HEADERS
    play/finding.hpp
    play/listener.hpp
    play/master.hpp
    play/player.hpp
    vector/reader.hpp
    vector/vector.hpp
    vector/writer.hpp
  SOURCES
    import/annotations.cpp
    import/capture.cpp
    import/cells.cpp
    import/channels.cpp
    import/fst.cpp
    import/i2c_tools.cpp
    import/kernel_trace.cpp
    import/lines.cpp
    import/recording.cpp
    import/saleae.cpp
    import/sample_decoder.cpp
    import/sample_table.cpp
    import/script.cpp
    import/shell_words.cpp
    import/sigrok_session.cpp
    import/sigrok_text.cpp
    import/spice_raw.cpp
    import/table_layout.cpp
    import/timeline.cpp
    import/transfer.cpp
    import/vcd.cpp
    import/wire_decoder.cpp
    import/zip.cpp
    play/expectations.cpp
    play/finding.cpp
    play/master.cpp
    play/player.cpp
    play/timeline.cpp
    vector/expect_reader.cpp
    vector/limits.cpp
    vector/reader.cpp
    vector/step_reader.cpp
    vector/tokens.cpp
    vector/writer.cpp
)

# Only sigrok's .sr files need libzip.
option(BL55_LIBZIP "Read .sr captures, if libzip is installed" ON)
find_library(BL55_ZIP_LIBRARY zip)
find_path(BL55_ZIP_INCLUDE_DIR zip.h)
if(BL55_LIBZIP AND BL55_ZIP_LIBRARY AND BL55_ZIP_INCLUDE_DIR)
  target_link_libraries(bl55_harness PRIVATE ${BL55_ZIP_LIBRARY})
  target_include_directories(bl55_stimulus PRIVATE ${BL55_ZIP_INCLUDE_DIR})
  set_property(SOURCE import/zip.cpp PROPERTY COMPILE_DEFINITIONS BL55_HAS_LIBZIP)
else()
  message(STATUS "No libzip: bl55 import will not read .sr files")
endif()
