title: Shaft with a gear and a pulley
#es title: Eje con un engranaje y una polea

materials:
  steel: {E: 200 GPa, G: 80 GPa, sigma_adm: 120 MPa}
#es   acero: {E: 200 GPa, G: 80 GPa, sigma_adm: 120 MPa}

sections:
  shaft: {diameter: 45 mm}
#es   eje: {diameter: 45 mm}

segments:
  - {from: A, to: B, length: 200 mm}
  - {from: B, to: C, length: 300 mm}
  - {from: C, to: D, length: 150 mm}

supports: {A: bearing, C: bearing}

# 'direction' is that of the tangential force, or of the belt's pull: up, down, front (+z) or back.
#es # 'sentido' de la fuerza tangencial o del tiro de la correa: arriba, abajo, adelante (+z) o atrás.
torques:
  - {at: B, value: -300 N*m, diameter: 150 mm, direction: front, pressure_angle: 20 deg}
  - {at: D, value: 300 N*m, diameter: 300 mm, direction: down, tension_ratio: 3}

find:
  - moment(B)
  - moment(B, xz)
  - von_mises()
