title: Solid shaft, with answers to check
#es title: Eje macizo, con respuestas para corregir

# In a class sheet (--class), a column headed 'T [N*m]' gives each student their own T.
#es # En una hoja de clase (--class), la columna 'T [N*m]' da a cada estudiante su T.
given:
  T: 800 N*m
  d: 40 mm

materials:
  steel: {G: 80 GPa}
#es   acero: {G: 80 GPa}

segments:
  - {from: A, to: B, length: 1.5 m, section: {diameter: d}}

supports: {A: fixed}

torques:
  - {at: B, value: T}

# torsion check marks these. Change 63.7 to 7.96, and it names the mistake.
#es # torsion check las corrige. Cambia 63.7 por 7.96 y dirá cuál es el fallo.
answers:
  tau_max(AB): 63.7 MPa
  twist(B): 3.42 deg
