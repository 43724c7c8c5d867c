given: {T: 1 N*m}
materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
torques:
  - {at: B, value: T}
design: {maximize: T}  #! no limit
