"""Published formulas as pure functions, in N, mm and MPa, with angles in degrees."""
