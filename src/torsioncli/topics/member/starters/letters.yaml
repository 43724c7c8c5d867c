title: A cantilever, in letters
#es title: Un voladizo, con letras

# A symbol has no number, and its unit gives only its dimension. --set "L=2 m" gives it one.
#es # Un símbolo no tiene número: su unidad solo da su dimensión. --set "L=2 m" le da uno.
symbols: {P: kN, a: m, L: m, EI: kN*m^2}

segments:
  - {from: A, to: B, length: L, section: {EI: EI}}

supports: {A: fixed}

forces:
  - {at: a, value: P, direction: down}

find:
  - deflection(B)

# For torsion check. An answer must be the same formula, written in any way.
#es # Para torsion check. La respuesta debe ser la misma fórmula, escrita de cualquier modo.
answers:
  moment(A): -P*a
  deflection(B): -P*a^2*(3*L - a)/(6*EI)
