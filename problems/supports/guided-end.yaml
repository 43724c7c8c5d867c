title: A beam that is fixed at one end and guided at the other
source: Closed forms. With P at the guide, both end moments are PL/2, and it sinks PL³/12EI
materials:
  steel: {E: 200 GPa}
segments:
  - {length: 3 m, section: {shape: rectangle, width: 60 mm, height: 100 mm}}
supports: {A: fixed, B: guided}
cases:
  a force at the guide:
    forces: [{at: B, value: 4 kN, direction: down}]
    answers:
      reaction_y(A): 4 kN
      reaction_moment_z(A): 6 kN*m
      reaction_moment_z(B): 6 kN*m
      displacement_y(B): -9 mm
  half of a simple span of 2L:
    supports: {A: pin, B: {holds: [rotation_z]}}
    forces: [{from: A, to: B, value: 800 N/m, direction: down}]
    answers:
      moment(B): 3.6 kN*m  # qL²/2
      deflection(B): -13.5 mm  # 5qL⁴/24EI
      rotation_z(A): -0.0072 rad  # qL³/3EI
