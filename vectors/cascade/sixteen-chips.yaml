# Each chip is filled with a byte of its own, in one transfer for each address. All share SYNC and
# the first chip's clock.
name: sixteen mixed chips on three addresses
rules: [pcf.cascade, pcf.advance]
devices:
  - {chip: BL55076, subaddress: 0}
  - {chip: BL55077, subaddress: 1}
  - {chip: BL55076, subaddress: 2}
  - {chip: BL55077, subaddress: 3}
  - {chip: BL55076, subaddress: 4}
  - {chip: BL55077, subaddress: 5}
  - {chip: BL55076, subaddress: 6}
  - {chip: BL55077, subaddress: 7}
  - {chip: BL55077, sa0: 1, subaddress: 0}
  - {chip: BL55076, sa0: 1, subaddress: 1}
  - {chip: BL55077, sa0: 1, subaddress: 2}
  - {chip: BL55076, sa0: 1, subaddress: 3}
  - {chip: BL55066, subaddress: 0}
  - {chip: BL55066, subaddress: 1}
  - {chip: BL55066, subaddress: 2}
  - {chip: BL55066, subaddress: 3}
steps:
  - bus: S 70+ C8+ E0+ 00+ 12+*20 34+*20 56+*20 78+*20 9A+*20 BC+*20 DE+*20 F0+*20 P
  - bus: S 72+ C8+ E0+ 00+ 21+*20 43+*20 65+*20 87+*20 FF- P
  - bus: S 7C+ C8+ E0+ 00+ A9+*12 CB+*12 ED+*12 0F+*12 FF- P
  - frames: 2
  - expect:
      device: 0
      ram: "8484848484848484848484848484848484848484"
      glass: {com0: "00", com1: "00", com2: "01", com3: "10"}
  - expect:
      device: 1
      ram: "C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2"
      glass: {com0: "00", com1: "01", com2: "10", com3: "10"}
  - expect:
      device: 2
      ram: "A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6"
      glass: {com0: "00", com1: "11", com2: "01", com3: "10"}
  - expect:
      device: 3
      ram: "E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1"
      glass: {com0: "01", com1: "10", com2: "10", com3: "10"}
  - expect:
      device: 4
      ram: "9595959595959595959595959595959595959595"
      glass: {com0: "11", com1: "00", com2: "01", com3: "10"}
  - expect:
      device: 5
      ram: "D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3D3"
      glass: {com0: "11", com1: "01", com2: "10", com3: "10"}
  - expect:
      device: 6
      ram: "B7B7B7B7B7B7B7B7B7B7B7B7B7B7B7B7B7B7B7B7"
      glass: {com0: "11", com1: "11", com2: "01", com3: "10"}
  - expect:
      device: 7
      ram: "F0F0F0F0F0F0F0F0F0F0F0F0F0F0F0F0F0F0F0F0"
      glass: {com0: "10", com1: "10", com2: "10", com3: "10"}
  - expect:
      device: 8
      ram: "4848484848484848484848484848484848484848"
      glass: {com0: "00", com1: "00", com2: "10", com3: "01"}
  - expect:
      device: 9
      ram: "2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C2C"
      glass: {com0: "00", com1: "10", com2: "01", com3: "01"}
  - expect:
      device: 10
      ram: "6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A6A"
      glass: {com0: "00", com1: "11", com2: "10", com3: "01"}
  - expect:
      device: 11
      ram: "1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E1E"
      glass: {com0: "10", com1: "01", com2: "01", com3: "01"}
  - expect:
      device: 12
      ram: "595959595959595959595959"
      glass: {com0: "11", com1: "00", com2: "10", com3: "01"}
  - expect:
      device: 13
      ram: "3D3D3D3D3D3D3D3D3D3D3D3D"
      glass: {com0: "11", com1: "10", com2: "01", com3: "01"}
  - expect:
      device: 14
      ram: "7B7B7B7B7B7B7B7B7B7B7B7B"
      glass: {com0: "11", com1: "11", com2: "10", com3: "01"}
  - expect:
      device: 15
      ram: "0F0F0F0F0F0F0F0F0F0F0F0F"
      glass: {com0: "01", com1: "01", com2: "01", com3: "01"}
  # The last chip loses its place and finds it again.
  - stall: {device: 15, ticks: 700}
  - frames: 2
  - expect: {device: 15, drive: {com0: "0C848484", seg0: "48484848", seg1: "C0C0C0C0"}}
