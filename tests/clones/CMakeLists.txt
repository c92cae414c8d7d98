target_sources(bl55_tests PRIVATE seeded_bugs.cpp)
