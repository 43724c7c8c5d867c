materials:
  steel: {G: 80 GPa}
sections:
  a: {diameter: 40 mm, inner_diameter: 4 cm}  #! The bore must be smaller
  b: {diameter: 40 mm, thickness: 21 mm}  #! thicker than the radius
  c: {diameter: 40 mm, radius: 20 mm}  #! not both
  d: {radius: Ø40 mm}  #! Ø marks a diameter
  e: {thickness: 4 mm}  #! needs 'diameter' or 'radius'
  f: {width: 4 mm, height: 8 mm}  #! Add 'shape: rectangle'?
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
