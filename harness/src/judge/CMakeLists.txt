# Holds timed samples of a chip's pins against the rules.
bl55_wing(judge
  USES stimulus
  PUBLIC_HEADERS
    judge/bin.hpp
    judge/compared.hpp
  SOURCES
    bus_check.cpp
    evidence/bus_bins.cpp
    evidence/evidence.cpp
    evidence/glass_bins.cpp
    evidence/pending.cpp
    expect/board_knowledge.cpp
    expect/picture.cpp
    expect/sample.cpp
    glass/blink_check.cpp
    glass/display_check.cpp
    glass/expected.cpp
    glass/glass_check.cpp
    glass/history.cpp
    glass/phases.cpp
    glass/slot_order.cpp
    glass/sync_check.cpp
    glass/window.cpp
    glass/writes.cpp
    judge.cpp
    state_check.cpp
)
