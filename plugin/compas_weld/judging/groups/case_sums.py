"""Adding up the load cases and cycles of several member ends."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product

import numpy as np

from compas_weld.connections.groups.load_paths import M, N, V
from weldrules.model.loads import Loads, MovedSpectrum, Spectrum
from weldrules.phrase import say

_APART = say("The members' cycles differ, so they are taken to act at different times.")


def without_compression(loads: Loads) -> np.ndarray:
    forces = loads.forces.copy()
    forces[:, N] = np.maximum(forces[:, N], 0.0)
    return forces


def cases_differ(ends: Sequence[Loads]) -> bool:
    return any(set(loads.cases) != set(ends[0].cases) for loads in ends[1:])


def added_loads(ends: Sequence[Loads], mixed: bool = False) -> Loads:
    """Cases of one name act together. Where a name has several rows, as an envelope does, each meets each.

    An end that lacks a case has no force in it, or if `mixed`, any of its extremes, which may make it short-term.
    """
    if len(ends) == 1:
        return ends[0]
    by_case = [_rows_by_case(loads) for loads in ends]
    cases, forces, short_term = [], [], []
    for case in dict.fromkeys(case for loads in ends for case in loads.cases):
        acting = [(loads, _extremes(loads, rows[case])) for loads, rows in zip(ends, by_case) if case in rows]
        own = len(acting)
        if mixed:
            acting += [(loads, _all_extremes(loads)) for loads, rows in zip(ends, by_case) if case not in rows]
        for chosen in product(*(rows for _, rows in acting)):
            short = [loads.short_term[row] for (loads, _), row in zip(acting, chosen)]
            cases.append(case)
            forces.append(sum(loads.forces[row] for (loads, _), row in zip(acting, chosen)))
            short_term.append(all(short[:own]) or any(short[own:]))
    return Loads(tuple(cases), np.reshape(forces, (-1, 6)), np.array(short_term, bool))


def at_tip(loads: Loads, lever: float) -> Loads | None:
    """The cases with their shear on a lever, where they hold a shear and no moment at all."""
    if not lever or loads.forces[:, M].any() or not loads.forces[:, V].any():
        return None
    forces = loads.forces.copy()
    forces[:, M] = -lever * forces[:, V]
    return Loads(loads.cases, forces, loads.short_term)


def either_of(first: Loads, second: Loads) -> Loads:
    """Two accounts of one end, as the rows of an envelope."""
    forces, short_term = np.vstack((first.forces, second.forces)), np.concatenate((first.short_term, second.short_term))
    return Loads((*first.cases, *second.cases), forces, short_term)


def _rows_by_case(loads: Loads) -> dict[str, list[int]]:
    rows: dict[str, list[int]] = {}
    for row, case in enumerate(loads.cases):
        rows.setdefault(case, []).append(row)
    return rows


def _extremes(loads: Loads, rows: list[int]) -> list[int]:
    """The rows that hold the least and the greatest of each force, which keeps their combinations few."""
    if len(rows) <= 2:
        return rows
    forces = loads.forces[rows]
    return sorted({rows[index] for index in (*forces.argmin(axis=0), *forces.argmax(axis=0))})


def _all_extremes(loads: Loads) -> list[int]:
    """Those of each duration, since the smaller long-term forces meet a lower allowable stress."""
    durations = (np.flatnonzero(loads.short_term == short).tolist() for short in (False, True))
    return [row for rows in durations for row in _extremes(loads, rows)]


def moved_ranges(spectrum: Spectrum, matrix: np.ndarray, nominal: bool) -> MovedSpectrum:
    """Ranges have no sign, so their effects add. `nominal` keeps the stress ranges of the member's own plates."""
    forces, stresses = np.hsplit(np.abs(spectrum.ranges), [len(matrix)])
    ranges = np.hstack((forces @ np.abs(matrix).T, stresses if nominal else np.zeros_like(stresses)))
    return MovedSpectrum(spectrum.cycles, ranges, spectrum.in_phase, spectrum.notes, matrix.T, forces)


def added_ranges(ends: Sequence[MovedSpectrum]) -> MovedSpectrum:
    """Members with the same counts of cycles are loaded by the same events."""
    notes = tuple(dict.fromkeys(note for spectrum in ends for note in spectrum.notes))
    in_phase, loads = all(each.in_phase for each in ends), np.vstack([each.loads for each in ends])
    if all(np.array_equal(spectrum.cycles, ends[0].cycles) for spectrum in ends):
        ranges, amounts = np.sum([each.ranges for each in ends], axis=0), np.hstack([each.amounts for each in ends])
        return MovedSpectrum(ends[0].cycles, ranges, in_phase, notes, loads, amounts)
    cycles, ranges = np.concatenate([each.cycles for each in ends]), np.concatenate([each.ranges for each in ends])
    amounts = np.block([[own.amounts * (own is other) for other in ends] for own in ends])
    return MovedSpectrum(cycles, ranges, in_phase, (*notes, _APART), loads, amounts)
