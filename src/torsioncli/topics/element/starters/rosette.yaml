title: A 45° rosette on a free surface
#es title: Una roseta a 45° en una superficie libre

# The strains in the plane need no material. The stresses do.
#es # Las deformaciones en el plano no necesitan material. Las tensiones, sí.
materials:
  steel: {E: 200 GPa, nu: 0.3}
#es   acero: {E: 200 GPa, nu: 0.3}

# Any three directions will do. Angles run counter-clockwise from x.
#es # Sirven tres direcciones cualesquiera. Los ángulos van desde x, en sentido antihorario.
element:
  gauges:
    - {angle: 0 deg, strain: 520e-6}
    - {angle: 45 deg, strain: 360e-6}
    - {angle: 90 deg, strain: -80e-6}

find:
  - epsilon_1()
  - principal_angle()
#es   - ángulo_principal()
  - sigma_1()
