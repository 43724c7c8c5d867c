segments:
  - {from: A, to: B, length: 1 m}
  - {from: B, to: C, length: 1 m}
supports: {A: pin, C: roller}
hinges: [B]  #! This is a mechanism
forces:
  - {at: B, value: -1 kN}
