segments:
  - {from: A, to: B, length: 1 m}
  - {from: B, to: C, length: 1 m}
supports: {A: fixed, C: roller}
hinges: [B]
moments:
  - {at: B, value: 1 kN*m}  #! cannot act on a hinge
