given: {T: 1 kN*m}
segments: [{length: 1 m}]
supports: {A: fixed}
torques: [{at: B, value: T}]
cases:
  double:
    given: {t: 2 kN*m}  #! Did you mean 'T'?
