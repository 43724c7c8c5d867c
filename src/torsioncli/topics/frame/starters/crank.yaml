title: An L-shaped crank
#es title: Una manivela en L

materials:
  steel: {E: 200 GPa, G: 80 GPa, sigma_adm: 160 MPa}
#es   acero: {E: 200 GPa, G: 80 GPa, sigma_adm: 160 MPa}
sections:
  S1: {diameter: 30 mm}

# Each segment starts where the last one ends. x is to the right, y up and z toward you.
#es # Cada tramo empieza donde acaba el anterior. x va a la derecha, y hacia arriba y z hacia ti.
segments:
  - {from: A, to: B, length: 600 mm, direction: right}
  - {from: B, to: C, length: 400 mm, direction: front}

supports: {A: fixed}

forces:
  - {at: C, value: 500 N, direction: down}

find:
  - torque(AB)
  - von_mises()
  - displacement_y(C)
#es   - desplazamiento_y(C)
