title: A roof truss
#es title: Una cercha

# Each point is [x, y], with x to the right and y up.
#es # Cada punto es [x, y], con x hacia la derecha e y hacia arriba.
points: {A: [0, 0], B: [4 m, 0], C: [8 m, 0], D: [4 m, 3 m]}

# A bar is its two points. It is pinned at both.
#es # Una barra se nombra por sus dos puntos. Está articulada en ambos.
bars: [AB, BC, AD, DC, BD]

supports: {A: pin, C: roller}

forces:
  - {at: B, value: 60 kN, direction: down}
  - {at: D, value: 20 kN, direction: right}

# The forces of a determinate truss need neither of these. Its movements do.
#es # Los esfuerzos de una cercha isostática no necesitan estos datos. Sus desplazamientos, sí.
materials:
  steel: {E: 200 GPa}
#es   acero: {E: 200 GPa}
sections:
  S1: {area: 6 cm^2}

find:
  - axial_force(DC)
  - displacement_y(B)
#es   - desplazamiento_y(B)
