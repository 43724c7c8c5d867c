title: Two shafts coupled by gears
#es title: Dos ejes unidos por engranajes

materials:
  steel: {G: 80 GPa}
#es   acero: {G: 80 GPa}

# Segments that share no point are separate shafts.
#es # Los tramos que no comparten ningún punto son ejes distintos.
segments:
  - {from: A, to: B, length: 0.6 m, section: {diameter: 25 mm}}
  - {from: C, to: D, length: 0.9 m, section: {diameter: 35 mm}}

# Give radii, diameters or teeth. Add 'type: belt' or 'type: internal' to keep the sense.
#es # Con radios, diámetros o dientes. 'tipo: correa' o 'tipo: interior' conservan el sentido.
gears:
  - {between: [B, C], radii: [40 mm, 100 mm]}

supports: {D: fixed}

torques:
  - {at: A, value: 150 N*m}

find:
  - twist(A)
  - gear_force(B)
