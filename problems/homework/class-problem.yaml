# Each student has their own T and d, in class-answers.csv.
title: Solid shaft fixed at one end
source: Made up to show a class sheet; the answers are from 16T/πd³, TL/GJ and T²L/2GJ
given:
  T: 800 N*m
  d: 40 mm
materials:
  steel: {G: 80 GPa, tau_adm: 70 MPa}
segments:
  - {from: A, to: B, length: 1.5 m, section: {diameter: d}}
supports: {A: fixed}
torques:
  - {at: B, value: T}
answers:
  tau_max(AB): 63.66 MPa
  twist(B): 3.420 deg
  energy(): 23.87 J
