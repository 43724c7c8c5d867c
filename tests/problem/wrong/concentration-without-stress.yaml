segments:
  - {section: {diameter: 60 mm}}
  - {section: {diameter: 40 mm}}
supports: {A: fixed}
torques:
  - {at: B, value: 1 kN*m}
stress_concentrations:
  B: 1.5  #! the thinner segment has no stress there
