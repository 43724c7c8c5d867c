materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
  - {from: C, to: D, length: 1 m}
gears:  #! twice
  - {between: [B, C], teeth: [20, 40]}
supports: {B: fixed, C: fixed}
torques:
  - {at: B, value: 100 N*m}
