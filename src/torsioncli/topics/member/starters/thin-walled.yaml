title: A box and a channel of the same size
#es title: Un cajón y un perfil en U del mismo tamaño

materials:
  steel: {G: 80 GPa}
#es   acero: {G: 80 GPa}

segments:
  - {from: A, to: B, length: 2 m}

supports: {A: fixed}

torques:
  - {at: B, value: 100 N*m}

# Sizes are overall. Other shapes: rectangle, ellipse, triangle, I, tee, thin_open, thin_closed.
#es # Medidas exteriores. Otras formas: rectángulo, elipse, I, te, delgada_abierta, delgada_cerrada.
cases:
  closed:
#es   cerrada:
    sections:
      bar: {shape: box, width: 80 mm, height: 120 mm, thickness: 6 mm}
#es       barra: {shape: box, width: 80 mm, height: 120 mm, thickness: 6 mm}
  open:
#es   abierta:
    sections:
      bar: {shape: channel, width: 80 mm, height: 120 mm, thickness: 6 mm}
#es       barra: {shape: channel, width: 80 mm, height: 120 mm, thickness: 6 mm}

find:
  - J(AB)
  - tau_max(AB)
