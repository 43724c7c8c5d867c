materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {length: 1 m, Length: 2 m}  #! 'length' is repeated
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
