given:
  Torque: 5 N*m
materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {length: 1 m, material: steal}  #! Unknown material 'steal'. Did you mean 'steel'?
  - {length: 1 m, section: rods}  #! Unknown section 'rods'. Did you mean 'rod'?
supports: {a: fixed}  #! Unknown point 'a'. Did you mean 'A'?
torques:
  - {at: Z, value: 1 N*m}  #! The points are A, B and C
  - {at: B, value: 2*torque}  #! Did you mean 'Torque'?
  - {at: B, value: 2 kNt*m}  #! Unknown unit or given 'kNt'
find:
  - twsit(B)  #! Did you mean 'twist'?
