materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
limits:
  twist(B): 0.02  #! has no unit
  tau_max(): 2 deg  #! Expected a stress
