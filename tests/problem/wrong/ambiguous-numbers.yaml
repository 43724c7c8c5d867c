materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
torques:
  - {at: B, value: '4,051 kNm'}  #! may be 4.051 or 4051
  - {at: B, value: 2 ton*m}  #! 'ton' is ambiguous
speed: 30 1/s  #! is ambiguous
