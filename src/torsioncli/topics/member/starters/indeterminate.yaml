title: Shaft fixed at both ends
#es title: Eje empotrado en los dos extremos

materials:
  steel: {G: 80 GPa}
#es   acero: {G: 80 GPa}

segments:
  - {from: A, to: C, length: 1 m, section: {diameter: 50 mm}}
  - {from: C, to: B, length: 1.5 m, section: {diameter: 40 mm}}

# 'at' takes a point, a distance from A (0.5 m), or both (C + 30 cm).
#es # 'en' admite un punto, una distancia desde A (0.5 m) o ambos (C + 30 cm).
torques:
  - {at: C, value: 2 kN*m}

# Each case replaces some keys. --case NAME solves only one.
#es # Cada caso sustituye algunas claves. --case NOMBRE resuelve solo uno.
cases:
  both:
#es   hiperestatico:
    supports: {A: fixed, B: fixed}
  one:
#es   isostatico:
    supports: {A: fixed}

find:
  - reaction(A)
  - twist(C)
