title: Flange coupling and keyed pulley
#es title: Acoplamiento de bridas y polea con chaveta

sections:
  shaft: {diameter: 50 mm}
#es   eje: {diameter: 50 mm}

segments:
  - {from: A, to: B, length: 400 mm}
  - {from: B, to: C, length: 300 mm}

supports:
  A: fixed

torques:
  - {at: C, value: 900 N*m}

# Bolts pass on the internal torque at their place.
#es # Los pernos transmiten el momento torsor de su sección.
bolts:
  - {at: B, count: 6, diameter: 10 mm, circle_diameter: 140 mm, tau_adm: 40 MPa}

# A key passes the torque that enters there. sigma_adm limits its bearing stress.
#es # La chaveta transmite el par que entra ahí. sigma_adm limita su aplastamiento.
keys:
  - {at: C, length: 70 mm, width: 14 mm, height: 9 mm, tau_adm: 50 MPa, sigma_adm: 120 MPa}

find:
  - bolt_stress()
  - key_bearing()
