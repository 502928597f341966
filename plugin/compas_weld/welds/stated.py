"""The size of a modelled weld as its properties state it."""

from __future__ import annotations

import math

from compas_weld.structure import ModelledWeld


def stated_size(weld: ModelledWeld, side: int, dihedral: float = 90.0) -> float | None:
    """One side's leg, or groove depth. A number that could be throat or leg is read as the leg, which is safe."""
    size = weld.sizes[side]
    if size and weld.type == "fillet" and weld.measure == "throat":
        return round(size / math.cos(math.radians(dihedral) / 2), 2)
    return size
