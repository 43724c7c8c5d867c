title: Steel column, braced in its weak plane
#es title: Columna de acero, arriostrada en su plano débil

materials:
  steel: {E: 210 GPa, sigma_yield: 275 MPa}
#es   acero: {E: 210 GPa, sigma_de_fluencia: 275 MPa}

segments:
  - {from: A, to: B, length: 6 m, section: IPE 240}

# The column lies along x, so the load points left, toward its foot.
#es # La columna va según x, así que la carga apunta a la 'izquierda', hacia su base.
supports: {A: pin, B: roller}
forces:
  - {at: B, value: 250 kN, direction: left}

# With no 'ends', 'K' or 'length', the supports give the critical load.
#es # Sin 'extremos', 'K' ni 'longitud', los apoyos dan la carga crítica.
buckling:
  ends: pinned-pinned
#es   extremos: articulado-articulado
  length_xz: 3 m
  method: euler
  safety_factor: 2

find:
  - slenderness(AB)
  - critical_load(AB)
  - buckling_resistance(AB)
