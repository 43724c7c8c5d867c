given: {T: 1 kN*m}
materials:
  steel: {G: 80}  #! has no unit
segments:
  - {length: 1 m, section: {diameter: 4 cm, inner_diameter: }}  #! is empty
supports: {A: fixed}
torques:
  - {at: 3 m, value: T}  #! off the shaft
design: {maximize: X}  #! Unknown given 'X'
find:
  - twist(Z)  #! Unknown point, segment or material 'Z'
  - torque(BA, steel)
