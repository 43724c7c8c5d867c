points: {unit: m, A: [0, 0], B: [2, 0], C: [4, 0], D: [0, 2], E: [2, 2], F: [4, 2]}
bars: [AB, BC, DE, EF, AD, BE, CF, AE, BD]
supports: {A: pin, B: roller}  #! mechanism: C and F can move
forces: [{at: E, value: 1 kN, direction: down}]
