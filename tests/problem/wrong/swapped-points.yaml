materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
  - {from: C, to: B, length: 0.5 m}  #! Are 'from' and 'to' swapped?
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
