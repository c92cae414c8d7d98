target_sources(bl55_tests PRIVATE faulty_pins.cpp)
