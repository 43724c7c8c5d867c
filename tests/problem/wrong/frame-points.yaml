points:
  A: [0, 0]
  B: [4, 0]  #! add 'unit: m'
  C: [4 m]  #! [x, y] or [x, y, z]
bars:
  - AB
  - BD  #! Unknown point 'D'
  - {from: A, to: A}  #! two different points
