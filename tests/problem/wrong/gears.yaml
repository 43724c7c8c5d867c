materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
  - {from: C, to: D, length: 1 m}
gears:
  - {between: [A, B], teeth: [20, 40]}  #! on the same shaft
  - {between: [B, C]}  #! 'radii', 'diameters' or 'teeth'
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
