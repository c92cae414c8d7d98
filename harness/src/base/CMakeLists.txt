# Files, text, processes, VCD and YAML.
bl55_wing(base
  LIBRARIES yaml-cpp
  PUBLIC_HEADERS
    support/error.hpp
    support/installation.hpp
    support/interrupt.hpp
  SOURCES
    support/error.cpp
    support/files.cpp
    support/installation.cpp
    support/part_names.cpp
    support/process.cpp
    support/text.cpp
    support/units.cpp
    support/words.cpp
    vcd/reader.cpp
    vcd/writer.cpp
    yaml/node.cpp
    yaml/packed_list.cpp
    yaml/parse.cpp
)
