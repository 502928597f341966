"""One run: from a model and its tables to a review."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from compas_weld.connections.beam_ends.search import find_joints
from compas_weld.contacts.search import find_contacts
from compas_weld.errors import InputError
from compas_weld.judging.burdened_joints import with_loads_beside
from compas_weld.judging.demands import Demands
from compas_weld.judging.force_caveats import with_caveats
from compas_weld.judging.groups.run import Basis, judge_groups
from compas_weld.judging.held_back import rows_without_weld, with_idle_rows
from compas_weld.judging.joint_verdicts import JointVerdicts
from compas_weld.judging.joints import judge_junctions
from compas_weld.judging.other_welds import judge_other_welds
from compas_weld.judging.reliance import ends_with_groups, joints_with_groups, welds_with_groups
from compas_weld.judging.stub_moments import with_stub_moments
from compas_weld.model.config import Config
from compas_weld.model.inputs import ConfigInput, ModelInput, TableInput
from compas_weld.model.structure import Structure, Unreadable
from compas_weld.progress import Progress, silent
from compas_weld.readers.any_model import read_model
from compas_weld.review.results import JointResult
from compas_weld.review.review import InputFile, Review
from compas_weld.weld_data.joints import Assembler
from compas_weld.weld_data.metals import Metals
from compas_weld.weld_data.stray_welds import welds_by_joint
from weldrules.checks.panel_zone import PANEL_SHEAR
from weldrules.codes import CODES
from weldrules.model.rule import Code
from weldrules.phrase import say

if TYPE_CHECKING:
    from compas_weld.connections.beam_ends.junction import Junction

_NO_PARTS = say("The model holds no connection parts, so its beam ends are taken as welded moment joints.")
_NO_FORCES = say("No forces are given, so moment joints are checked for full strength alone.")


def run(
    model: ModelInput,
    *,
    welds: TableInput | None = None,
    forces: TableInput | None = None,
    cycles: TableInput | None = None,
    history: TableInput | None = None,
    config: ConfigInput | None = None,
    code: str | Code | None = None,
    grade: str | None = None,
    progress: Progress | None = None,
    read: Callable[[ModelInput, Config, Progress], Structure] = read_model,
    may_fork: bool = False,
) -> Review:
    """The tables are read first, so that a slip in one is reported before a large model is opened.

    Only a process that is ours alone `may_fork`.
    """
    files = {"model": model, "welds": welds, "forces": forces, "cycles": cycles, "history": history, "config": config}
    config = _config(config, grade)
    design_code = _code(code or config.code or "aij")
    metals = Metals(config, design_code.filler)
    table = None
    if welds is not None:
        from compas_weld.readers.tables.welds import read_weld_table

        table = read_weld_table(welds)
    demands = Demands(forces, cycles, history, config.history_repeats, config.forces)
    progress = progress or silent

    structure = read(model, config, progress)
    demands.survey(structure)
    if table:
        table.survey(structure.members)
    contacts = find_contacts(structure)
    junctions, other_ends, duplicates = find_joints(structure, config.max_gap_mm, contacts)
    modelled = welds_by_joint(structure, junctions, contacts.stray)
    assembler = Assembler(junctions, table, config, metals, contacts)
    verdicts = JointVerdicts(design_code, config.rules, may_fork)
    joints = judge_junctions(structure, junctions, assembler, modelled, demands, verdicts, progress)
    groups = judge_groups(structure, contacts, joints, Basis(table, demands, metals, design_code, config), progress)
    joints = with_stub_moments(with_loads_beside(joints, groups, structure, demands, verdicts), verdicts)
    idle = rows_without_weld(structure, joints, demands)
    groups = with_caveats(with_idle_rows(groups, idle), demands)
    joints = joints_with_groups(with_caveats(with_idle_rows(joints, idle), demands), groups)
    used = {weld for result in joints for weld in result.modelled}
    other_welds, misplaced = judge_other_welds(structure, contacts, used, design_code, config.rules)

    warnings = [
        *structure.warnings,
        *(_lost(item) for item in structure.unreadable),
        *duplicates,
        *contacts.warnings(),
        *misplaced,
        *sorted({note for found in modelled.values() for note in found.notes}),
        *metals.warnings(),
        *design_code.ignored(config.rules),
        *_weak_panels(joints),
        *((*table.warnings, *table.unmatched()) if table else ()),
        *demands.warnings(joints),
        *(() if groups else _nothing_found(structure, junctions)),
    ]
    assumptions = [*(_assumed(structure, demands, config) if junctions else ()), *demands.notes()]
    return Review(
        code=design_code.name,
        config=config,
        structure=structure,
        joints=tuple(joints),
        groups=tuple(groups),
        other_ends=tuple(ends_with_groups(other_ends, groups)),
        other_welds=tuple(welds_with_groups(other_welds, groups)),
        assumptions=tuple(assumptions),
        warnings=tuple(dict.fromkeys(warnings)),
        inputs=tuple(input_files(files)),
        weld_table=table,
    )


def _config(config: ConfigInput | None, grade: str | None) -> Config:
    if config is None or isinstance(config, Config):
        given = config or Config()
    else:
        from compas_weld.readers.config_file import config_from, read_config

        given = config_from(config) if isinstance(config, Mapping) else read_config(Path(config))
    return replace(given, grade=grade) if grade else given


def _code(code: str | Code) -> Code:
    if isinstance(code, Code):
        return code
    if str(code).lower() not in CODES:
        raise InputError("--code", f"{code!r} is not one of {', '.join(CODES)}")
    return CODES[code.lower()]


def _assumed(structure: Structure, demands: Demands, config: Config) -> Iterable[str]:
    if not structure.has_details:
        yield _NO_PARTS
    if not demands.given(structure) and config.rules.full_strength:
        yield _NO_FORCES


def _weak_panels(joints: Sequence[JointResult]) -> list[str]:
    weak = [result for result in joints if any(check.rule == PANEL_SHEAR for check in result.verdict.checks)]
    if not weak:
        return []
    first = weak[0].junction.support.label
    return [
        say(
            "The column's panel zone is weaker than its beam at {n} joints, first on {column}.",
            n=len(weak),
            column=first,
        )
    ]


def _lost(item: Unreadable) -> str:
    return say(
        "{name} ({id}) could not be read, so its joints are not checked: {cause}",
        name=item.name,
        id=item.id,
        cause=item.cause,
    )


def _nothing_found(structure: Structure, junctions: Sequence[Junction]) -> list[str]:
    if not structure.members:
        return [say("The model holds no steel member.")]
    return [] if junctions else [say("No beam end of the model meets a steel column or a ridge.")]


def input_files(files: Mapping[str, object]) -> Iterable[InputFile]:
    """The name and hash of each input that is a path, by its role."""
    for role, path in files.items():
        if isinstance(path, (str, os.PathLike)):
            digest = hashlib.sha256()
            with open(path, "rb") as stream:
                while block := stream.read(1 << 20):
                    digest.update(block)
            yield InputFile(role, Path(path).name, digest.hexdigest())
