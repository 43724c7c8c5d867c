materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
  - {from: B, to: C, length: 1 m}
supports: {A: fixed}
forces:
  - {at: C, value: 1 kN}
stress_concentrations:
  B: 1.5  #! affects nothing
