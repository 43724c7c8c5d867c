title: Shear stress in a timber beam
#es title: Tensión tangencial en una viga de madera

# tau_adm limits the shear stress VQ/It.
#es # tau_adm limita la tensión tangencial VQ/It.
materials:
  pine: {E: 10 GPa, sigma_adm: 12 MPa, tau_adm: 1 MPa}
#es   pino: {E: 10 GPa, sigma_adm: 12 MPa, tau_adm: 1 MPa}

segments:
  - {from: A, to: B, length: 2.5 m, section: {shape: rectangle, width: 100 mm, height: 200 mm}}

supports: {A: pin, B: roller}

forces:
  - {from: A, to: B, value: 8 kN/m, direction: down}

# The largest, and then at 50 mm above the centroid.
#es # La máxima, y luego a 50 mm sobre el centro de gravedad.
find:
  - tau_shear(AB)
  - tau_shear(A, 50 mm)
