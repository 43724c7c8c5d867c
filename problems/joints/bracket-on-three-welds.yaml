title: A channel on three fillet welds
source: Computed by hand, with J = a·((8b³ + 6bd² + d³)/12 − b⁴/(2b + d)) for b = 56 mm and d = 190 mm
joint:
  force: 25 kN
  at: [-100, 95]
  welds:
    - {from: [0, 0], to: [0, 190], leg: 6 mm}
    - {from: [0, 0], to: [56, 0], leg: 6 mm}
    - {from: [0, 190], to: [56, 190], leg: 6 mm}
  unit: mm
answers:
  weld_stress(): 43.9 MPa
