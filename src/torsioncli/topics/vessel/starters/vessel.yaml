title: A thin-walled cylinder under pressure
#es title: Un cilindro de pared delgada a presión

materials:
  steel: {E: 200 GPa, nu: 0.3, sigma_adm: 120 MPa}
#es   acero: {E: 200 GPa, nu: 0.3, sigma_adm: 120 MPa}

# With a thickness the wall is thin. With two diameters it is thick, and follows Lamé.
#es # Con un espesor, la pared es delgada. Con dos diámetros es gruesa, y se aplica Lamé.
vessel:
  shape: cylinder  # or sphere
#es   shape: cylinder  # o esfera
  inner_diameter: 1.2 m
  thickness: 12 mm
  length: 4 m
  pressure: 1.8 MPa

# The last two act across and along a helical weld. The angle runs from the axis to its normal.
#es # Las dos últimas actúan en una soldadura helicoidal. El ángulo va del eje a su normal.
find:
  - sigma_hoop()
  - sigma_axial()
  - diameter_change()
  - sigma_n(35 deg)
  - tau_n(35 deg)
