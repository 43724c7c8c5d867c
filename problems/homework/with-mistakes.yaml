# Several of these answers are wrong on purpose: torsion check says which, and why.
title: Stepped shaft, with mistakes in the answers
source: Made up to show torsion check
materials:
  steel: {G: 80 GPa}
segments:
  - {from: A, to: B, length: 1.2 m, section: {diameter: 60 mm, inner_diameter: 40 mm}}
  - {from: B, to: C, length: 0.8 m, section: {diameter: 40 mm}}
supports: {A: fixed}
torques:
  - {at: B, value: 1500 N*m}
  - {at: C, value: 800 N*m}
answers:
  reaction(A): 2300 N*m
  torque(BC): 800 N*m
  tau_max(AB): 44.07 MPa
  tau_max(BC): 7.96 MPa
  twist(C, B): 0.001989 rad
  twist(C): 0.0656 deg
