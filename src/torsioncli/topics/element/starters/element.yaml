title: Plane stress at a point
#es title: Tensión plana en un punto

# Tension is positive, and tau_xy acts upward on the right face. In space, add sigma_z...
#es # La tracción es positiva y tau_xy va hacia arriba en la cara derecha. En 3D: sigma_z...
element:
  sigma_x: -80 MPa
  sigma_y: 50 MPa
  tau_xy: -25 MPa

# The material is optional. It gives the strains, and an allowable stress to check.
#es # El material es opcional. Da las deformaciones y una tensión admisible que comprobar.
materials:
  steel: {E: 200 GPa, nu: 0.3, sigma_adm: 160 MPa}
#es   acero: {E: 200 GPa, nu: 0.3, sigma_adm: 160 MPa}

# von_mises, tresca, rankine, saint_venant or mohr_coulomb.
#es # von_mises, tresca, rankine, saint_venant o mohr_coulomb.
criterion: von_mises

# An angle runs counter-clockwise from x, to the normal of the plane.
#es # El ángulo va desde x hasta la normal al plano, en sentido antihorario.
find:
  - sigma_n(-30 deg)
  - tau_n(-30 deg)
  - safety_factor()
