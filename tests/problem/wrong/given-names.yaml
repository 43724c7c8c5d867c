given:
  2a: 1 m  #! cannot name a given
  pi: 3  #! cannot name a given
materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
