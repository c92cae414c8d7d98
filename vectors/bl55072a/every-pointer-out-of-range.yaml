# Only the start of RAM holds A7, and the pointer is moved away each time, so only a load of 0 reads it.
name: every ADSET from 26 to 3F loads 0
rules: [bu.pointer-range]
chip: BL55072A
steps:
  - write: 00 A7 00*17
  - bus: S AW+ E8+ 88+ EC+ 86+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 87+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 88+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 89+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 8A+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 8B+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 8C+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 8D+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 8E+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 8F+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 90+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 91+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 92+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 93+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 94+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 95+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 96+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 97+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 98+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 99+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 9A+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 9B+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 9C+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 9D+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 9E+ Sr AR+ RN=A7 P
  - bus: S AW+ E8+ 88+ EC+ 9F+ Sr AR+ RN=A7 P
