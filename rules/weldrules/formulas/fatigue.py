"""S-N curves, Miner's sum, and Kim and Yamada's ranges under combined stress. Ranges are in MPa."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

REFERENCE_CYCLES = 2e6
# Class -> (strength at 2 million cycles, constant-amplitude cut-off, variable-amplitude cut-off). S is for shear.
JSSC_CLASSES: dict[str, tuple[float, float, float]] = {
    "A": (190, 190, 88),
    "B": (155, 155, 72),
    "C": (125, 115, 53),
    "D": (100, 84, 39),
    "E": (80, 62, 29),
    "F": (65, 46, 21),
    "G": (50, 32, 15),
    "H": (40, 23, 11),
    "S": (80, 67, 42),
}
# Category -> (Cf, threshold FTH), from table. F is shear on a throat.
AISC_CATEGORIES = {
    "A": (25.0, 165.0),
    "B": (12.0, 110.0),
    "B'": (6.1, 83.0),
    "C": (4.4, 69.0),
    "D": (2.2, 48.0),
    "E": (1.1, 31.0),
    "E'": (0.39, 18.0),
    "F": (1.5, 55.0),
}
# The weight of Δτ² in eq. 8 (toe) and eq. 11 (root). In eq. 12 it is 1.
SHEAR_WEIGHTS = {"toe": 1.14, "root": 1.43}
NORMAL_ONLY_LIMIT = 0.26
TESTED_ANGLE = 60.0


class Curve(NamedTuple):
    """N = 2·10⁶ (strength/Δσ)^slope, with slope 5 below the range `knee`.

    Ranges up to `cutoff` do no damage. None does while the greatest is within `threshold`.
    """

    name: str
    strength: float
    slope: float = 3.0
    knee: float = 0.0
    cutoff: float = 0.0
    threshold: float = 0.0

    @property
    def knee_cycles(self) -> float:
        return REFERENCE_CYCLES * (self.strength / self.knee) ** self.slope

    def scaled(self, factor: float) -> Curve:
        name, strength, slope, *ranges = self
        return Curve(name, strength * factor, slope, *(value * factor for value in ranges))

    def damages(self, ranges: Any, cycles: Any) -> np.ndarray:
        """n/N of each block. Their sum is Miner's."""
        ranges, cycles = np.asarray(ranges, float), np.asarray(cycles, float)
        each = (ranges / self.strength) ** self.slope * (cycles / REFERENCE_CYCLES)
        if self.knee:
            each = each * np.minimum(ranges / self.knee, 1.0) ** (5 - self.slope)
        if self.threshold and ranges[cycles > 0].max(initial=0.0) <= self.threshold:
            return each * 0.0
        return each * ~(ranges <= self.cutoff) if self.cutoff else each

    def life(self, stress_range: float) -> float:
        """The cycles to failure at one constant range."""
        damage = float(self.damages([stress_range], [1.0])[0])
        return 1 / damage if damage else math.inf

    def range_at(self, cycles: float) -> float:
        """The constant range that lasts so many cycles."""
        value = self.strength * (REFERENCE_CYCLES / cycles) ** (1 / self.slope)
        if value < self.knee:
            value = self.knee * (self.knee_cycles / cycles) ** 0.2
        return max(value, self.cutoff, self.threshold)

    def corners(self) -> list[tuple[float, float]]:
        """The curve from 10⁴ to 10⁹ cycles, as (cycles, range)."""
        sloping = self._replace(cutoff=0.0, threshold=0.0)
        bends = [sloping.life(value) for value in (self.knee, max(self.cutoff, self.threshold)) if value]
        return [(n, self.range_at(n)) for n in sorted({1e4, 1e9, *(n for n in bends if 1e4 < n < 1e9)})]


def jssc_curve(
    name: str, cutoff: str = "none", overrides: Mapping[str, tuple[float, float, float]] | None = None
) -> Curve:
    """A JSSC class, with no cut-off, or that for `constant` or `variable` amplitude."""
    strength, constant, variable = (overrides or {}).get(name) or JSSC_CLASSES[name]
    return Curve(
        name,
        float(strength),
        5.0 if name == "S" else 3.0,
        cutoff=variable if cutoff == "variable" else 0.0,
        threshold=constant if cutoff == "constant" else 0.0,
    )


def thickness_factor(thickness: float, reference: float = 25.0, exponent: float = 0.25) -> float:
    """(25/t)^¼ for plates thicker than 25 mm."""
    return min(1.0, (reference / thickness) ** exponent)


def en_curve(category: float, shear: bool = False) -> Curve:
    """EN 1993-1-9 7.1: slope 3 to 5·10⁶ cycles and slope 5 to 10⁸. Shear has slope 5 throughout."""
    if shear:
        return Curve(f"{category:g}", category, 5.0, cutoff=category * 0.02**0.2)
    knee = category * 0.4 ** (1 / 3)
    return Curve(f"{category:g}", category, knee=knee, cutoff=knee * 0.05**0.2)


def en_cruciform_category(length: float, thickness: float) -> int:
    """The toe's detail category, from the attachment's length along the stress and the plate (table 8.5)."""
    for category, longest, thickest in (
        (80, 50, 0),
        (71, 80, 0),
        (63, 100, 0),
        (56, 120, 20),
        (50, 200, 30),
        (45, 300, 50),
    ):
        if length <= longest or thickness <= thickest:
            return category
    return 40


def aisc_curve(category: str) -> Curve:
    """FSR = 6900 (Cf/n)^0.333 ≥ FTH, and for category F 690 (1.5/n)^0.167 (eq. A-3-1M and A-3-2M)."""
    cf, threshold = AISC_CATEGORIES[category]
    factor, exponent = (690.0, 0.167) if category == "F" else (6900.0, 0.333)
    return Curve(category, factor * (cf / REFERENCE_CYCLES) ** exponent, 1 / exponent, threshold=threshold)


def aisc_fillet_reduction(leg: float, thickness: float) -> float:
    """RFIL, for a crack from the root of a pair of transverse fillets (eq. A-3-6M)."""
    return min(1.0, (0.103 + 1.24 * leg / thickness) / thickness**0.167)


def aisc_groove_reduction(unfused: float, thickness: float) -> float:
    """RPJP without reinforcing fillets, from the width 2a of the unwelded root face (eq. A-3-4M)."""
    return min(1.0, (1.12 - 1.01 * unfused / thickness) / thickness**0.167)


def on_weld_plane(normal: Any, shear: Any, angle: float) -> tuple[Any, Any]:
    """Δσ⊥ and Δτ on a weld at `angle` degrees to the normal stress, with the shear in its worse sense."""
    theta = math.radians(min(angle, 180 - angle))
    if angle == 90:
        return normal, shear
    across = normal * math.sin(theta) ** 2 + shear * math.sin(2 * theta)
    return across, abs(normal * math.sin(2 * theta) / 2 + shear * math.cos(2 * theta))


def equivalent_range(across: Any, along: Any, weight: float = 1.0) -> Any:
    """√(Δσ⊥² + w Δτ²): eq. 12, or with `SHEAR_WEIGHTS` eq. 8 and 11."""
    return np.sqrt(across**2 + weight * along**2)


def principal_range(normal: Any, shear: Any) -> Any:
    """The greatest principal range (eq. 1)."""
    return normal / 2 + np.sqrt(normal**2 / 4 + shear**2)


def principal_angle(normal: Any, shear: Any, angle: float = 90.0) -> Any:
    """α in degrees, between the principal range and the weld's normal, with the shear in its worse sense."""
    return np.degrees(np.arctan2(2 * shear, normal)) / 2 + abs(90 - angle)


def normal_range_suffices(across: Any, along: Any) -> Any:
    """Whether Δτ is small enough to be ignored."""
    return along <= NORMAL_ONLY_LIMIT * across * (1 + 1e-12)
