materials:
  steel: {G: 80 GPa}
  brass: {tau_adm: 50 MPa}  #! Material 'brass' has no 'G'
segments:
  - {length: 1 m, material: steel}
  - {length: 1 m, material: brass}
supports: {A: fixed, C: fixed}
torques:
  - {at: B, value: 100 N*m}
