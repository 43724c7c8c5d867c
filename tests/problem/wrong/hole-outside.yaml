sections:
  beam:
    shape: built_up
    parts:
      - {width: 10 cm, height: 20 cm}
      - {width: 5 cm, height: 10 cm, bottom: 15 cm, hole: true}  #! not inside a part
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
forces:
  - {at: B, value: 1 kN}
