given:
  a: .nan  #! not a finite number
  b: inf  #! not a finite number
  c: 1 m/(2 - 2)  #! Division by zero
  d: 9^9^9  #! overflows
materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {length: 1e300 m}  #! too large or too small
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
