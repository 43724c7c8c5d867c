title: Rigid bar on a pin and two rods
#es title: Barra rígida con una articulación y dos tirantes

materials:
  steel: {E: 200 GPa, sigma_adm: 140 MPa}
#es   acero: {E: 200 GPa, sigma_adm: 140 MPa}

# A rigid segment needs no section or material.
#es # Un tramo rígido no necesita sección ni material.
segments:
  - {from: A, to: B, length: 1 m, rigid: true}
  - {from: B, to: C, length: 1 m, rigid: true}
  - {from: C, to: D, length: 0.5 m, rigid: true}

supports: {A: pin}

# Each hangs from an anchor above it. For a post, add 'side: below'.
#es # Cada uno cuelga de un anclaje superior. Para un puntal, añade 'lado: abajo'.
rods:
  - {at: B, length: 1.2 m, section: {diameter: 12 mm}}
  - {at: C, length: 1.5 m, section: {diameter: 16 mm}}

forces:
  - {at: D, value: 20 kN, direction: down}

find:
  - axial_force(rod_B)
  - axial_force(rod_C)
  - deflection(D)
