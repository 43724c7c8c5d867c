given:
  a: 2*b  #! depend on each other
  b: a + 1 m
materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {length: a}
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
