materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
torques:
  - {at: B, value: 100 N*m}
cases:
  good:
    supports: {A: fixed}
  bad:
    supports: {X: fixed}  #! cases.bad.supports.X: Unknown point
