"""Weld formulas, materials, design codes and the engine that runs them, in N, mm and MPa."""
