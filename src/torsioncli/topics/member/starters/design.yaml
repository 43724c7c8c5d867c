title: Least diameter for a stress and a twist
#es title: Diámetro mínimo por resistencia y por rigidez

# The value of d only sets its unit and where the search starts.
#es # El valor de d solo fija su unidad y el punto de partida de la búsqueda.
given:
  T: 1.2 kN*m
  d: 50 mm

materials:
  steel: {G: 80 GPa, tau_adm: 60 MPa}
#es   acero: {G: 80 GPa, tau_adm: 60 MPa}

segments:
  - {from: A, to: B, length: 2 m, section: {diameter: d}}

supports: {A: fixed}

torques:
  - {at: B, value: T}

# Limits besides tau_adm.
#es # Otros límites, además de tau_adm.
limits:
  twist(B): 2 deg

# 'step' rounds to the safe side. For the allowable torque, write {maximize: T}.
#es # 'paso' redondea del lado de la seguridad. Para el momento admisible: {maximizar: T}.
design: {minimize: d, step: 1 mm}
