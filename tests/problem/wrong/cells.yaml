materials:
  steel: {G: 80 GPa}
sections:
  a:
    shape: thin_closed
    cells: {left: 1 m^2, right: 1 m^2}
    walls:
      - {length: 3 m, thickness: 1 mm}  #! must name the one or two 'cells'
      - {length: 3 m, thickness: 1 mm, cells: [rigth]}  #! Did you mean 'right'?
segments:
  - {from: A, to: B, length: 1 m}
supports: {A: fixed}
torques:
  - {at: B, value: 100 N*m}
