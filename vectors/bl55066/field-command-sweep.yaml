# Meant to find which pointer lights which segment, it runs on through illegal pointers and
# undefined opcodes, each followed by FF.
name: a test sketch sends every byte as a command
rules: [bus.undefined, pcf.pointer-range]
chip: BL55066
steps:
  - bus: S 7C+ C9+ E0+ F8+ P  # static
  # Pointers. Each of the last eight wraps once, which takes the subaddress all the way round.
  - bus: S 7C+ 00+ FF P S 7C+ 01+ FF P S 7C+ 02+ FF P S 7C+ 03+ FF P
  - bus: S 7C+ 04+ FF P S 7C+ 05+ FF P S 7C+ 06+ FF P S 7C+ 07+ FF P
  - bus: S 7C+ 08+ FF P S 7C+ 09+ FF P S 7C+ 0A+ FF P S 7C+ 0B+ FF P
  - bus: S 7C+ 0C+ FF P S 7C+ 0D+ FF P S 7C+ 0E+ FF P S 7C+ 0F+ FF P
  - bus: S 7C+ 10+ FF P S 7C+ 11+ FF P S 7C+ 12+ FF P S 7C+ 13+ FF P
  - bus: S 7C+ 14+ FF P S 7C+ 15+ FF P S 7C+ 16+ FF P S 7C+ 17+ FF P
  - frames: 1
  - expect: {registers: {pointer: 7, subaddress: 0}, glass: {com0: "111111111111111111111111"}}
  # Eight pointers that load 0, then 32 undefined opcodes: 8 + 256 columns are 11 chips.
  - bus: S 7C+ 18+ FF P S 7C+ 19+ FF P S 7C+ 1A+ FF P S 7C+ 1B+ FF P
  - bus: S 7C+ 1C+ FF P S 7C+ 1D+ FF P S 7C+ 1E+ FF P S 7C+ 1F+ FF P
  - bus: S 7C+ 20+ FF P S 7C+ 21+ FF P S 7C+ 22+ FF P S 7C+ 23+ FF P
  - bus: S 7C+ 24+ FF P S 7C+ 25+ FF P S 7C+ 26+ FF P S 7C+ 27+ FF P
  - bus: S 7C+ 28+ FF P S 7C+ 29+ FF P S 7C+ 2A+ FF P S 7C+ 2B+ FF P
  - bus: S 7C+ 2C+ FF P S 7C+ 2D+ FF P S 7C+ 2E+ FF P S 7C+ 2F+ FF P
  - bus: S 7C+ 30+ FF P S 7C+ 31+ FF P S 7C+ 32+ FF P S 7C+ 33+ FF P
  - bus: S 7C+ 34+ FF P S 7C+ 35+ FF P S 7C+ 36+ FF P S 7C+ 37+ FF P
  - bus: S 7C+ 38+ FF P S 7C+ 39+ FF P S 7C+ 3A+ FF P S 7C+ 3B+ FF P
  - bus: S 7C+ 3C+ FF P S 7C+ 3D+ FF P S 7C+ 3E+ FF P S 7C+ 3F+ FF P
  - expect: {registers: {pointer: 0, subaddress: 3}}
  # Mode sets. Every four take 2 + 8 + 4 + 3 columns, and the last 16 columns are ours again.
  - bus: S 7C+ 40+ FF P S 7C+ 41+ FF P S 7C+ 42+ FF P S 7C+ 43+ FF P
  - bus: S 7C+ 44+ FF P S 7C+ 45+ FF P S 7C+ 46+ FF P S 7C+ 47+ FF P
  - bus: S 7C+ 48+ FF P S 7C+ 49+ FF P S 7C+ 4A+ FF P S 7C+ 4B+ FF P
  - bus: S 7C+ 4C+ FF P S 7C+ 4D+ FF P S 7C+ 4E+ FF P S 7C+ 4F+ FF P
  - bus: S 7C+ 50+ FF P S 7C+ 51+ FF P S 7C+ 52+ FF P S 7C+ 53+ FF P
  - bus: S 7C+ 54+ FF P S 7C+ 55+ FF P S 7C+ 56+ FF P S 7C+ 57+ FF P
  - bus: S 7C+ 58+ FF P S 7C+ 59+ FF P S 7C+ 5A+ FF P S 7C+ 5B+ FF P
  - bus: S 7C+ 5C+ FF P S 7C+ 5D+ FF P S 7C+ 5E+ FF P S 7C+ 5F+ FF P
  - expect: {ram: "F 11111111 3333 773 11111111", registers: {pointer: 16, subaddress: 0, mux: 3}}
  # Device selects, then 24 bytes at 1:3 from column 16 of subaddress 7.
  - bus: S 7C+ 60+ FF P S 7C+ 61+ FF P S 7C+ 62+ FF P S 7C+ 63+ FF P
  - bus: S 7C+ 64+ FF P S 7C+ 65+ FF P S 7C+ 66+ FF P S 7C+ 67+ FF P
  - bus: S 7C+ 68+ FF P S 7C+ 69+ FF P S 7C+ 6A+ FF P S 7C+ 6B+ FF P
  - bus: S 7C+ 6C+ FF P S 7C+ 6D+ FF P S 7C+ 6E+ FF P S 7C+ 6F+ FF P
  - bus: S 7C+ 70+ FF P S 7C+ 71+ FF P S 7C+ 72+ FF P S 7C+ 73+ FF P
  - bus: S 7C+ 74+ FF P S 7C+ 75+ FF P S 7C+ 76+ FF P S 7C+ 77+ FF P
  - bus: S 7C+ 78+ FF P S 7C+ 79+ FF P S 7C+ 7A+ FF P S 7C+ 7B+ FF P
  - bus: S 7C+ 7C+ FF P S 7C+ 7D+ FF P S 7C+ 7E+ FF P S 7C+ 7F+ FF P
  - expect: {ram: "F 773 773 773 773 773 773 773 77", registers: {pointer: 16, subaddress: 2}}
  # With C set, FF is an undefined command and no longer data.
  - bus: S 7C+ 80+ FF P S 7C+ 81+ FF P S 7C+ 82+ FF P S 7C+ 83+ FF P
  - bus: S 7C+ 84+ FF P S 7C+ 85+ FF P S 7C+ 86+ FF P S 7C+ 87+ FF P
  - bus: S 7C+ 88+ FF P S 7C+ 89+ FF P S 7C+ 8A+ FF P S 7C+ 8B+ FF P
  - bus: S 7C+ 8C+ FF P S 7C+ 8D+ FF P S 7C+ 8E+ FF P S 7C+ 8F+ FF P
  - bus: S 7C+ 90+ FF P S 7C+ 91+ FF P S 7C+ 92+ FF P S 7C+ 93+ FF P
  - bus: S 7C+ 94+ FF P S 7C+ 95+ FF P S 7C+ 96+ FF P S 7C+ 97+ FF P
  - bus: S 7C+ 98+ FF P S 7C+ 99+ FF P S 7C+ 9A+ FF P S 7C+ 9B+ FF P
  - bus: S 7C+ 9C+ FF P S 7C+ 9D+ FF P S 7C+ 9E+ FF P S 7C+ 9F+ FF P
  - bus: S 7C+ A0+ FF P S 7C+ A1+ FF P S 7C+ A2+ FF P S 7C+ A3+ FF P
  - bus: S 7C+ A4+ FF P S 7C+ A5+ FF P S 7C+ A6+ FF P S 7C+ A7+ FF P
  - bus: S 7C+ A8+ FF P S 7C+ A9+ FF P S 7C+ AA+ FF P S 7C+ AB+ FF P
  - bus: S 7C+ AC+ FF P S 7C+ AD+ FF P S 7C+ AE+ FF P S 7C+ AF+ FF P
  - bus: S 7C+ B0+ FF P S 7C+ B1+ FF P S 7C+ B2+ FF P S 7C+ B3+ FF P
  - bus: S 7C+ B4+ FF P S 7C+ B5+ FF P S 7C+ B6+ FF P S 7C+ B7+ FF P
  - bus: S 7C+ B8+ FF P S 7C+ B9+ FF P S 7C+ BA+ FF P S 7C+ BB+ FF P
  - bus: S 7C+ BC+ FF P S 7C+ BD+ FF P S 7C+ BE+ FF P S 7C+ BF+ FF P
  - bus: S 7C+ C0+ FF P S 7C+ C1+ FF P S 7C+ C2+ FF P S 7C+ C3+ FF P
  - bus: S 7C+ C4+ FF P S 7C+ C5+ FF P S 7C+ C6+ FF P S 7C+ C7+ FF P
  - bus: S 7C+ C8+ FF P S 7C+ C9+ FF P S 7C+ CA+ FF P S 7C+ CB+ FF P
  - bus: S 7C+ CC+ FF P S 7C+ CD+ FF P S 7C+ CE+ FF P S 7C+ CF+ FF P
  - bus: S 7C+ D0+ FF P S 7C+ D1+ FF P S 7C+ D2+ FF P S 7C+ D3+ FF P
  - bus: S 7C+ D4+ FF P S 7C+ D5+ FF P S 7C+ D6+ FF P S 7C+ D7+ FF P
  - bus: S 7C+ D8+ FF P S 7C+ D9+ FF P S 7C+ DA+ FF P S 7C+ DB+ FF P
  - bus: S 7C+ DC+ FF P S 7C+ DD+ FF P S 7C+ DE+ FF P S 7C+ DF+ FF P
  - bus: S 7C+ E0+ FF P S 7C+ E1+ FF P S 7C+ E2+ FF P S 7C+ E3+ FF P
  - bus: S 7C+ E4+ FF P S 7C+ E5+ FF P S 7C+ E6+ FF P S 7C+ E7+ FF P
  - bus: S 7C+ E8+ FF P S 7C+ E9+ FF P S 7C+ EA+ FF P S 7C+ EB+ FF P
  - bus: S 7C+ EC+ FF P S 7C+ ED+ FF P S 7C+ EE+ FF P S 7C+ EF+ FF P
  - bus: S 7C+ F0+ FF P S 7C+ F1+ FF P S 7C+ F2+ FF P S 7C+ F3+ FF P
  - bus: S 7C+ F4+ FF P S 7C+ F5+ FF P S 7C+ F6+ FF P S 7C+ F7+ FF P
  - bus: S 7C+ F8+ FF P S 7C+ F9+ FF P S 7C+ FA+ FF P
  - expect:
      ram: "F 773 773 773 773 773 773 773 77"
      registers:
        pointer: 0
        subaddress: 7
        mux: 3
        low_power: 1
        alternate: 1
        blink: 3
        input_bank: 1
        output_bank: 0
