title: Aluminium sleeve bonded to a steel core
#es title: Camisa de aluminio unida a un núcleo de acero

materials:
  steel: {G: 80 GPa, tau_adm: 120 MPa}
#es   acero: {G: 80 GPa, tau_adm: 120 MPa}
  aluminium: {G: 27 GPa, tau_adm: 70 MPa}
#es   aluminio: {G: 27 GPa, tau_adm: 70 MPa}

# Layers go from the inside out. Each starts where the last one ended.
#es # Las capas van de dentro afuera. Cada una empieza donde acaba la anterior.
sections:
  bar:
#es   barra:
    layers:
      - {material: steel, diameter: 40 mm}
#es       - {material: acero, diameter: 40 mm}
      - {material: aluminium, diameter: 60 mm}
#es       - {material: aluminio, diameter: 60 mm}

segments:
  - {from: A, to: B, length: 1.5 m}

supports: {A: fixed}

torques:
  - {at: B, value: 2.5 kN*m}

# A last argument names the material.
#es # El último argumento indica el material.
find:
  - torque(AB, steel)
#es   - torque(AB, acero)
  - tau_max(AB, aluminium)
#es   - tau_max(AB, aluminio)
