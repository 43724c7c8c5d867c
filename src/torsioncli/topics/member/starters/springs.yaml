title: One spring inside another
#es title: Un resorte dentro de otro

materials:
  steel: {G: 80 GPa, tau_adm: 400 MPa}
#es   acero: {G: 80 GPa, tau_adm: 400 MPa}

# coil_diameter is the mean. correction may be none, shear or wahl.
#es # diámetro_de_espira es el diámetro medio. corrección puede ser ninguna, cortante o wahl.
sections:
  large: {shape: helix, wire_diameter: 12 mm, coil_diameter: 100 mm, turns: 10, correction: wahl}
  small: {shape: helix, wire_diameter: 8 mm, coil_diameter: 60 mm, turns: 14, correction: wahl}

# Springs between the same two points share the load. They need no length.
#es # Los resortes entre los mismos dos puntos se reparten la carga. No necesitan longitud.
segments:
  - {name: outer, from: A, to: B, section: large}
  - {name: inner, from: A, to: B, section: small}

supports:
  A: fixed

forces:
  - {at: B, value: 2 kN, direction: left}

find:
  - axial_force(inner)
  - tau_max()
  - displacement(B)
