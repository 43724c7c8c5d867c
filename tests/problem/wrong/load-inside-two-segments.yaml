segments:
  - {name: rod, from: A, to: B, length: 1 m, section: {diameter: 1 cm}}
  - {name: tube, from: A, to: B, length: 1 m, section: {diameter: 3 cm, thickness: 2 mm}}
supports: {A: fixed}
torques:
  - {at: 0.5 m, value: 1 N*m}  #! side by side here
