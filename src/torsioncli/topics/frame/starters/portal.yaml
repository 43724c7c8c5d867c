title: A portal frame
#es title: Un pórtico

# Each point is [x, y], with x to the right and y up.
#es # Cada punto es [x, y], con x hacia la derecha e y hacia arriba.
points: {A: [0, 0], B: [0, 4 m], C: [6 m, 4 m], D: [6 m, 0]}

# Segments are joined rigidly. Written in this order, a positive moment stretches the inner face.
#es # Los tramos se unen rígidamente. En este orden, un flector positivo tracciona la cara interior.
segments: [AB, BC, CD]

supports: {A: pin, D: pin}

forces:
  - {at: B, value: 10 kN, direction: right}
  - {from: B, to: C, value: 15 kN/m, direction: down}

# With no area, the segments keep their length, as in a calculation by hand.
#es # Sin área, los tramos no cambian de longitud, como en un cálculo a mano.
sections:
  S1: {EI: 20000 kN*m^2}

find:
  - reaction_x(D)
#es   - reacción_x(D)
  - moment(C)
  - displacement_x(B)
#es   - desplazamiento_x(B)
