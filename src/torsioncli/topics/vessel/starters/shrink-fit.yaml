title: A jacket shrunk on a tube
#es title: Un zuncho montado en caliente sobre un tubo

materials:
  steel: {E: 200 GPa, nu: 0.3, sigma_adm: 300 MPa}
#es   acero: {E: 200 GPa, nu: 0.3, sigma_adm: 300 MPa}

# The layers run from the inside out. The interference is on the diameter.
#es # Las capas van de dentro afuera. La interferencia se mide en el diámetro.
vessel:
  inner_diameter: 100 mm  # 0 for a solid shaft
#es   inner_diameter: 100 mm  # 0 para un eje macizo
  layers:
    - {name: tube, outer_diameter: 150 mm}
#es     - {name: tubo, outer_diameter: 150 mm}
    - {name: jacket, outer_diameter: 200 mm, interference: 0.08 mm}
#es     - {name: zuncho, outer_diameter: 200 mm, interference: 0.08 mm}
  pressure: 90 MPa

# A stress takes a radius, and a layer where two meet.
#es # Una tensión lleva un radio, y una capa donde se tocan dos.
find:
  - fit_pressure()
  - sigma_hoop(50 mm)
  - sigma_hoop(75 mm, jacket)
#es   - sigma_hoop(75 mm, zuncho)
