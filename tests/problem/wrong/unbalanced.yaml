materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
torques:  #! 20 N·m is left over
  - {at: A, value: 100 N*m}
  - {at: B, value: -80 N*m}
