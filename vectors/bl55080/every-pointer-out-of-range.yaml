# Only the start of RAM holds A7, and the pointer is moved away each time, so only a load of 0 reads it.
name: every ADSET from 25 to 3F loads 0
rules: [bu.pointer-range]
chip: BL55080
steps:
  - write: 00 A7 00*34
  - bus: S AW+ 88+ A5+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ A6+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ A7+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ A8+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ A9+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ AA+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ AB+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ AC+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ AD+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ AE+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ AF+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ B0+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ B1+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ B2+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ B3+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ B4+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ B5+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ B6+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ B7+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ B8+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ B9+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ BA+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ BB+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ BC+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ BD+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ BE+ Sr AR+ RN=A7 P
  - bus: S AW+ 88+ BF+ Sr AR+ RN=A7 P
