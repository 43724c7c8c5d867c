title: Timber beam on a steel plate
#es title: Viga de madera sobre una chapa de acero

materials:
  timber: {E: 10 GPa, sigma_adm: 10 MPa}
#es   madera: {E: 10 GPa, sigma_adm: 10 MPa}
  steel: {E: 200 GPa, sigma_adm: 160 MPa}
#es   acero: {E: 200 GPa, sigma_adm: 160 MPa}

# Rectangles, each with the level of its lower edge. 'hole: true' cuts one out.
#es # Rectángulos, cada uno con la cota de su borde inferior. 'hueco: true' lo hace hueco.
sections:
  beam:
#es   viga:
    shape: built_up
    parts:
      - {material: steel, width: 100 mm, height: 10 mm}
#es       - {material: acero, width: 100 mm, height: 10 mm}
      - {material: timber, width: 100 mm, height: 200 mm, bottom: 10 mm}
#es       - {material: madera, width: 100 mm, height: 200 mm, bottom: 10 mm}

segments:
  - {from: A, to: B, length: 4 m}

supports: {A: pin, B: roller}

forces:
  - {at: 2 m, value: 8 kN, direction: down}

# I is transformed to the material named.
#es # I es la de la sección homogeneizada al material indicado.
find:
  - centroid(AB)
  - I(AB, timber)
#es   - I(AB, madera)
