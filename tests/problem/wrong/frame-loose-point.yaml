points:
  A: [0, 0]
  B: [4 m, 0]
  C: [4 m, 3 m]  #! No segment or bar reaches C
segments: [AB]
