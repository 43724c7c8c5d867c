title: A cast-iron shaft, bent and twisted, under a load factor
source: Computed
materials:
  iron: {nu: 0.25, sigma_adm_tension: 60 MPa, sigma_adm_compression: 180 MPa}
sections:
  bar: {diameter: 50 mm}
carries: {moment: 300 N*m, torque: 400 N*m}
load_factor: 1.5
cases:
  by Mohr-Coulomb:
    answers:
      equivalent_stress(): 35.3112 MPa
      safety_factor(): 1.13279
  by Saint-Venant:
    criterion: saint_venant
    answers:
      equivalent_stress(): 34.6321 MPa
  of steel:
    materials:
      steel: {sigma_yield: 240 MPa, safety_factor: 2}
    criterion: tresca
    answers:
      yield_factor(): 5.89049
      safety_factor(): 1.96350
