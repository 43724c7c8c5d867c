materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {length: 1, 5 m}  #! put quotes round it
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
