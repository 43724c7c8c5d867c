materials:
  steel: {G: 80 GPa}
sections:
  rod: {diameter: 40 mm}
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
torques:
  - {at: 1.2 m, value: 1 N*m}  #! lies 0.2 m beyond B
  - {value: 1 N*m}  #! needs 'at'
  - {at: B}  #! 'value' is missing
  - {from: A, to: B, value: 1 N*m}  #! Expected a torque per length
  - {at: B, power: 5 kW}  #! needs the speed
forces:
  - {at: B, value: -1 kN, direction: down}  #! the value is a magnitude
