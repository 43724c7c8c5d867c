materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {length: 1 m, section_end: {shape: triangle, side: 1 cm}}  #! the same shape
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
