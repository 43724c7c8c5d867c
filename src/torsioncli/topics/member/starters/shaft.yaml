title: Stepped shaft, fixed at one end
#es title: Eje escalonado, empotrado en un extremo

# Named values, which --set can change: torsion solve shaft.yaml --set "T=1 kN*m"
#es # Datos con nombre, que --set puede cambiar: --set "T=1 kN*m"
given:
  T: 800 N*m

# A lone material is used everywhere. tau_adm, the allowable stress, is optional.
#es # Si solo hay un material, vale para todo. tau_adm, la tensión admisible, es opcional.
materials:
  steel: {G: 80 GPa, tau_adm: 80 MPa}
#es   acero: {G: 80 GPa, tau_adm: 80 MPa}

# From left to right. Every value needs its unit: mm, in, kN*m, lb*ft, kgf/cm2...
#es # De izquierda a derecha. Cada valor lleva su unidad: mm, kN*m, kgf/cm2...
segments:
  - {from: A, to: B, length: 1.2 m, section: {diameter: 60 mm, inner_diameter: 40 mm}}
  - {from: B, to: C, length: 0.8 m, section: {diameter: 40 mm}}

supports: {A: fixed}

# Positive by the right-hand rule about +x, which runs from A to C.
#es # Positivos según la regla de la mano derecha sobre +x, que va de A a C.
torques:
  - {at: B, value: 1500 N*m}
  - {at: C, value: T}

# Results to report besides the tables.
#es # Resultados que se piden además de las tablas.
find:
  - tau_max(AB)
  - twist(C)
