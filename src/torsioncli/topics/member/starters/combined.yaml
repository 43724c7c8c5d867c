title: Round cantilever under bending and torsion
#es title: Ménsula circular con flexión y torsión

# Any two of E, G and nu give the third.
#es # Con dos de E, G y nu se obtiene el tercero.
materials:
  steel: {E: 200 GPa, nu: 0.3, sigma_adm: 160 MPa}
#es   acero: {E: 200 GPa, nu: 0.3, sigma_adm: 160 MPa}

# The stress that sigma_adm limits: von_mises or tresca.
#es # La tensión equivalente que limita sigma_adm: von_mises o tresca.
criterion: von_mises

segments:
  - {from: A, to: B, length: 0.5 m, section: {diameter: 45 mm}}

supports: {A: fixed}

forces:
  - {at: B, value: 2 kN, direction: down}

torques:
  - {at: B, value: 600 N*m}

find:
  - von_mises()
  - safety_factor()
