title: A bracket on three fillet welds
#es title: Una ménsula con tres cordones en ángulo

given:
  h: 8 mm

# Each point is [x, y], with x to the right and y up.
#es # Cada punto es [x, y], con x hacia la derecha e y hacia arriba.
joint:
  force: 25 kN
  at: [250, 150]
  # Each weld is a line, with its leg or its throat.
#es   # Cada cordón es una línea, con su cateto o su garganta.
  welds:
    - {from: [0, 0], to: [0, 150], leg: h}
    - {from: [0, 0], to: [80, 0], leg: h}
    - {from: [0, 150], to: [80, 150], leg: h}
  unit: mm
  tau_adm: 95 MPa

design: {minimize: h, step: 1 mm}

find:
  - weld_stress()
