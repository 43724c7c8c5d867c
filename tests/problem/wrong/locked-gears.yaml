materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
  - {from: C, to: D, length: 1 m}
gears:
  - {between: [A, C], teeth: [20, 40]}
  - {between: [B, D], teeth: [20, 50]}  #! the train locks
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
