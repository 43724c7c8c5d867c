title: A motor and two take-offs
#es title: Un motor y dos tomas de potencia

materials:
  steel: {G: 80 GPa, tau_adm: 50 MPa}
#es   acero: {G: 80 GPa, tau_adm: 50 MPa}

# A lone section is used everywhere.
#es # Si solo hay una sección, vale para todos los tramos.
sections:
  shaft: {diameter: 40 mm}
#es   eje: {diameter: 40 mm}

segments:
  - {from: A, to: B, length: 1 m}
  - {from: B, to: C, length: 0.8 m}

# In rpm, Hz or rad/s.
#es # En rpm, Hz o rad/s.
speed: 900 rpm

# Power put in is positive, and power taken off negative. With no support, it must balance.
#es # La potencia que entra es positiva y la que sale, negativa. Sin empotramiento, suman cero.
torques:
  - {at: A, power: 45 kW}
  - {at: B, power: -30 kW}
  - {at: C, power: -15 kW}

find:
  - tau_max()
  - twist(C, A)
