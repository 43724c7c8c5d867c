sections:
  beam: {shape: channel, width: 5 cm, height: 9 cm, thickness: 4 mm}  #! must say 'opening
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
forces:
  - {at: B, value: 1 kN}
