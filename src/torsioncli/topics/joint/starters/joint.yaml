title: A riveted splice
#es title: Un empalme remachado

# Bolts or rivets that share a force equally.
#es # Pernos o remaches que se reparten una fuerza por igual.
joint:
  force: 180 kN
  # Count those on one side of the splice. Two cover plates put them in double shear.
#es   # Cuenta los de un lado del empalme. Con dos cubrejuntas trabajan a cortante doble.
  fasteners: {count: 4, diameter: 20 mm, shear_planes: 2}
  # The holes are those across the critical section of the plate.
#es   # Los agujeros son los que hay en la sección crítica de la chapa.
  plate: {thickness: 12 mm, width: 160 mm, holes: 2}
  tau_adm: 100 MPa
  bearing_adm: 240 MPa
  sigma_adm: 140 MPa

find:
  - bolt_stress()
  - efficiency()
