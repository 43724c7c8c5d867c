points: {unit: m, A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
segments: [AB, BC]
bars: [CD, AD]
supports:
  A: {type: pin, holds: [x]}  #! not both
  E: pin  #! Unknown point 'E'
hinges:
  - B
  - {at: C, segment: AB}  #! No segment 'AB' ends at C
forces:
  - {at: CD + 1 m, value: 1 kN}  #! CD is a bar
  - {from: A, to: D, value: 1 kN/m}  #! AD is a bar
  - {from: A, to: C, value: 1 kN/m}  #! one straight run
  - {from: A, to: B, value: 1 kN/m, projected: true}  #! the projection is zero
  - {at: B, value: 1 kN, projected: true}  #! is for a distributed load
  - {at: B, value: 1 kN, along: normal}  #! different axes
  - {at: 2 m, value: 1 kN}  #! not a place on a frame
moments:
  - {at: B, value: 1 kN*m}  #! cannot act on a hinge
  - {at: D, value: 1 kN*m}  #! take no couple
  - {at: A, value: 1 kN*m, about: w}  #! 'about' is x, y, z
