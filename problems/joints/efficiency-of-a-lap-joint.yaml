title: The efficiency of a riveted lap joint, over one pitch
source: Computed by hand. Its two rows carry 56.55 kN in shear, 43.2 kN in bearing and 32.4 kN in tension, of 46.8 kN
given: {pitch: 65 mm}
joint:
  fasteners: {count: 2, diameter: 20 mm}
  plate: {thickness: 6 mm, width: pitch, holes: 1}
  tau_adm: 90 MPa
  bearing_adm: 180 MPa
  sigma_adm: 120 MPa
answers:
  efficiency(): 0.692308
