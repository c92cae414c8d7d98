# ICSET and ADSET choose the address. The read then turns the bus round with a repeated S.
name: the write and read examples of the datasheet
rules: [bu.read]
chip: BL55072A
steps:
  - bus: S 7C+ E8+ 00+ 12+ 34+ 56+ 78+ 9A+ BC+ DE+ F0+
  - bus: 21+ 43+ 65+ 87+ A9+ CB+ ED+ 0F+ F0+ DE+ P
  - bus: S 7C+ E8+ 80+ Sr 7D+ R=12 R=34 R=56 R=78 R=9A R=BC R=DE R=F0
  - bus: R=21 R=43 R=65 R=87 R=A9 R=CB R=ED R=0F R=F0 RN=DE P
  - bus: S 7C+ EC+ 82+ Sr 7D+ RN=DE P
