materials:
  steel:
    G: 80 GPa
      tau_adm: 40 MPa  #! Check the indentation
