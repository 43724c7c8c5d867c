materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m, name: steel}  #! already names
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
