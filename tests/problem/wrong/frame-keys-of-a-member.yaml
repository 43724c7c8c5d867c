segments:
  - {length: 1 m, section: {diameter: 2 cm}, section_end: {diameter: 1 cm}}  #! several segments
  - {length: 1 m, direction: up, buckling: true}  #! not modelled in a frame
supports:
  A: {type: fixed, gap: 1 mm}  #! 'gap' is for a straight member
gears: [{between: [A, B], teeth: [1, 2]}]  #! 'gears' is for a straight member
couplings: [{between: [A, B]}]  #! 'couplings' is for a straight member
buckling: true  #! 'buckling' is for a straight member
