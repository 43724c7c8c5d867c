points:
  A: [0, 0]
  B: [4 m, 0]
  C: [400 cm, 0]  #! B and C are at the same spot
segments: [AB, AC]
