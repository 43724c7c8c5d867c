title: A bracket on four bolts
#es title: Una ménsula con cuatro pernos

# Each point is [x, y], with x to the right and y up.
#es # Cada punto es [x, y], con x hacia la derecha e y hacia arriba.
joint:
  # The force points down, unless it is given another direction.
#es   # La fuerza va hacia abajo, si no se le da otro sentido.
  force: 20 kN
  at: [300, 50]
  fasteners:
    points: [[0, 0], [80, 0], [0, 100], [80, 100]]
    diameter: 16 mm
  unit: mm
  tau_adm: 140 MPa

find:
  - bolt_force()
  - bolt_stress()
