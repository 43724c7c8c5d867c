title: Beam with an overhang
#es title: Viga con voladizo

materials:
  steel: {E: 200 GPa, sigma_adm: 160 MPa}
#es   acero: {E: 200 GPa, sigma_adm: 160 MPa}

sections:
  beam: {shape: I, width: 100 mm, height: 200 mm, flange_thickness: 10 mm, web_thickness: 6 mm}
#es   viga: {shape: I, width: 100 mm, height: 200 mm, flange_thickness: 10 mm, web_thickness: 6 mm}

segments:
  - {from: A, to: B, length: 5 m}
  - {from: B, to: C, length: 1.5 m}

# pin, roller or fixed.
#es # articulado (o fijo), rodillo (o móvil) o empotramiento.
supports: {A: pin, B: roller}

# Up is positive, unless 'direction' says otherwise. Couples go under 'moments'.
#es # Positivas hacia arriba, salvo que se indique 'sentido'. Los pares van en 'momentos'.
forces:
  - {from: A, to: B, value: 8 kN/m, direction: down}
  - {at: C, value: 10 kN, direction: down}

find:
  - sigma_max()
  - deflection(C)
