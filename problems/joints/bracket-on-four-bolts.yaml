title: A cantilevered bar on four bolts
source: Computed by hand, with data like those of the eccentric bolted joint in Shigley's Mechanical Engineering Design
joint:
  force: 16 kN
  at: [425, 0]
  fasteners: {points: [[75, 60], [75, -60], [-75, -60], [-75, 60]], diameter: 16 mm}
  plate: {thickness: 10 mm}
  unit: mm
answers:
  bolt_force(): 21.0 kN
  bolt_force(3): 14.8 kN
  bolt_stress(): 104 MPa
  bearing_stress(): 131 MPa
