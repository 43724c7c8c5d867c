title: A hinged bar under a skew force and a torque, in the global axes
source: >-
  Closed forms. The force at the hinge goes to the cantilever AB, whose end moves FL/EA, FL³/3EI and
  TL/GJ, and turns FL²/2EI. BC only follows it
materials:
  steel: {E: 200 GPa, G: 80 GPa}
sections:
  bar: {diameter: 60 mm}
segments:
  - {length: 1 m}
  - {length: 2 m}
supports: {A: fixed, C: roller}
hinges: [B]
forces: [{at: B, value: 1.3 kN, along: [12, -4, 3]}]
torques: [{at: C, value: 500 N*m}]
answers:
  reaction_x(A): -1.2 kN
  reaction_y(A): 0.4 kN
  reaction_z(A): -0.3 kN
  reaction_resultant(A): 1.3 kN
  reaction_moment_x(A): -500 N*m
  reaction_moment_y(A): 300 N*m
  reaction_moment_z(A): 400 N*m
  displacement_x(B): 0.00212207 mm
  displacement_y(B): -1.04793 mm
  displacement_z(B): 0.785950 mm
  displacement_resultant(B): 1.30992 mm
  rotation_x(B): 0.00491219 rad
  rotation_y(B, AB): -0.00117893 rad
  rotation_z(B, AB): -0.00157190 rad
  rotation_z(B, BC): 0.000523967 rad
  hinge_force(B): 1.3 kN
