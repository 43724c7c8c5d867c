points: {unit: m, A: [0, 0], B: [2, 1], C: [4, 0], D: [6, 2]}
segments: [AB, CD]
supports: {A: fixed}  #! C and D can move
