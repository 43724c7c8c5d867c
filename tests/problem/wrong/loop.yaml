segments:
  - {name: rod, from: A, to: B, length: 1 m, section: {diameter: 1 cm}}
  - {name: tube, from: A, to: B, length: 1.1 m, section: {diameter: 3 cm, thickness: 2 mm}}  #! do not close
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
