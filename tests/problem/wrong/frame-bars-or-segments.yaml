points: {A: [0, 0], B: [4 m, 3 m]}  #! needs 'segments' or 'bars'
members: [AB]  #! Write 'segments' for those that are joined rigidly and bend, or 'bars'
supports: {A: fixed}
