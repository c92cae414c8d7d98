# Holds timed samples of a chip's pins against the rules.
bl55_wing(judge
  USES stimulus
  SOURCES
    board_knowledge.cpp
    picture.cpp
)
