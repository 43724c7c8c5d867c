materials:
  steel: {G: 0 GPa}  #! greater than zero
  rubber: {E: 1 MPa, nu: 0.7}  #! at most 0.5
segments:
  - {length: -1 m, material: steel}  #! greater than zero
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
