materials:
  steel: {G: 80 GPa}
sections:
  bar:
    layers:
      - {diameter: 75 mm}
      - {diameter: 50 mm}  #! overlaps the one before
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
