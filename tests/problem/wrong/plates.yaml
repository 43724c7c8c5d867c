materials:
  steel: {G: 80 GPa}
sections:
  a: {shape: box, width: 40 mm, height: 10 mm, thickness: 5 mm}  #! flanges are too thick
  b: {shape: I, width: 40 mm, height: 90 mm, web_thickness: 5 mm}  #! 'flange_thickness' is missing
  c: {shape: hexagon}  #! but found 'hexagon'
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
