title: Stepped bar between two walls
#es title: Barra escalonada entre dos paredes

materials:
  steel: {E: 200 GPa, alpha: 12e-6 /°C}
#es   acero: {E: 200 GPa, alpha: 12e-6 /°C}

segments:
  - {from: A, to: B, length: 400 mm, section: {diameter: 30 mm}}
  - {from: B, to: C, length: 600 mm, section: {diameter: 20 mm}}

# The wall at C is 0.2 mm away. With no gap, write 'C: fixed'.
#es # La pared de C está a 0.2 mm. Sin holgura, escribe 'C: empotramiento'.
supports:
  A: fixed
  C: {type: fixed, gap: 0.2 mm}

# The bar lies along x, so its forces point right or left.
#es # La barra va según x, así que sus fuerzas apuntan a la 'derecha' o a la 'izquierda'.
forces:
  - {at: B, value: 50 kN, direction: right}

temperature_change: 30 °C

find:
  - axial_force(BC)
  - displacement(B)
