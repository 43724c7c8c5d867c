title: Shaft twisted past yield
#es title: Eje torsionado más allá de la fluencia

# With tau_yield, a round shaft is elastic and perfectly plastic.
#es # Con tau_de_fluencia, un eje circular es elástico y perfectamente plástico.
materials:
  steel: {G: 77 GPa, tau_yield: 150 MPa}
#es   acero: {G: 77 GPa, tau_yield: 150 MPa}

segments:
  - {from: A, to: B, length: 1.2 m, section: {diameter: 50 mm}}

supports: {A: fixed}

torques:
  - {at: B, value: 4.6 kN*m}

# The residual results are those after the load is removed.
#es # Los resultados residuales son los que quedan al retirar la carga.
find:
  - core_radius(AB)
  - twist(B)
  - residual_twist(B)
  - residual_tau(AB, 25 mm)
  - collapse_factor()
