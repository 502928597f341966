"""The shapes of results.json, for type checkers. docs/outputs.md says what each field holds."""

from __future__ import annotations

from typing import Optional, TypedDict, Union

from weldrules.model.check import Status
from weldrules.model.weld import Source, WeldType

Json = Union[None, bool, int, float, str, list["Json"], dict[str, "Json"]]
Number = Optional[float]
Point = Optional[list[float]]

StatusCounts = TypedDict("StatusCounts", {"pass": int, "fail": int, "incomplete": int, "not_checked": int})
FatigueDict = TypedDict(
    "FatigueDict",
    {
        "rule": str,
        "part": str,
        "class": str,
        "damage": Number,
        "life_cycles": Number,
        "life_years": Number,
        "lives": Optional[dict[str, Number]],
    },
)


class SummaryDict(StatusCounts):
    """The statuses are counts of joints."""

    joints: int
    other_ends: int
    other_welds: int
    unreadable: int
    left_out: int
    weld_groups: StatusCounts


class WorkingDict(TypedDict):
    rule: str
    parts: list[str]
    status: Status
    informative: bool
    demand: Number
    capacity: Number
    unit: str
    utilisation: Number
    clause: str
    message: str
    inputs: dict[str, list[float | str | None]]
    formula: str
    working: list[str]
    assumptions: list[str]
    details: dict[str, Json]


class CheckDict(WorkingDict):
    """A rule's worst check."""

    others: list[WorkingDict]


class CheckedDict(TypedDict):
    checks: list[CheckDict]


class ClassesDict(TypedDict):
    fatigue_class: str | None
    fatigue_root_class: str | None
    fatigue_class_reason: str | None


class SizesDict(TypedDict):
    part: str
    type: WeldType
    leg_mm: Number
    depth_mm: Number
    side_sizes_mm: list[Number]
    required_type: WeldType | None
    required_leg_mm: Number
    required_depth_mm: Number
    throat_mm: Number
    required_throat_mm: Number
    source: Source


class WeldDict(SizesDict, ClassesDict):
    """The weld of a flange or of the web."""


class SeamDict(ClassesDict):
    part: str
    type: WeldType
    size_mm: Number
    required_size_mm: Number
    source: Source


class SectionDict(TypedDict):
    shape: str
    name: str
    depth_mm: Number
    width_mm: Number
    web_mm: Number
    flange_mm: Number
    bottom_width_mm: Number
    bottom_flange_mm: Number
    radius_mm: Number


class JointPlaceDict(TypedDict):
    id: str
    type_mark: str
    kind: str
    member: str
    member_name: str
    member_names: list[str]
    end: str
    support: str
    support_name: str
    plate: str | None
    storey: str
    grid: str
    face: str
    location_mm: Point
    skew_deg: float
    plan_skew_deg: float
    grade: str | None
    section: SectionDict
    notes: list[str]


class OutcomeDict(TypedDict):
    status: Status
    utilisation: Number
    governing_rule: str | None
    reasons: list[str]
    remedy: list[str]
    conditions: list[str]


class JointVerdictDict(OutcomeDict):
    connection: str | None
    span_mm: Number
    welds: list[WeldDict]
    seams: list[SeamDict]
    fatigue: FatigueDict | None


class JointDict(JointPlaceDict, JointVerdictDict, CheckedDict):
    """One member end."""


class LineDict(SizesDict, ClassesDict):
    """One weld line of a group."""

    length_mm: Number
    form: str
    plate_mm: Number
    face_mm: Number
    dihedral_deg: list[Number]
    site_weld: bool


class GroupPlaceDict(TypedDict):
    id: str
    type_mark: str
    kind: str
    attached: str
    attached_name: str
    support: str
    support_name: str
    joint: str | None
    assembly: str
    storey: str
    grid: str
    location_mm: Point
    modelled_welds: list[str]
    notes: list[str]


class GroupVerdictDict(OutcomeDict):
    lines: list[LineDict]
    fatigue: FatigueDict | None


class GroupDict(GroupPlaceDict, GroupVerdictDict, CheckedDict):
    """The welds that join one piece to another."""


class WeldPlaceDict(TypedDict):
    id: str
    group: str | None
    name: str
    parts: list[str]
    location_mm: Point
    type: str
    leg_mm: Number
    dihedral_deg: Number
    length_mm: Number


class WeldVerdictDict(TypedDict):
    status: Status
    reasons: list[str]
    remedy: list[str]


class OtherWeldDict(WeldPlaceDict, WeldVerdictDict, CheckedDict):
    """A modelled weld that belongs to no joint."""


class OtherEndDict(TypedDict):
    member: str
    member_name: str
    end: str
    location_mm: Point
    reason: str
    group: str | None
    status: Status


class UnreadableDict(TypedDict):
    id: str
    name: str
    cause: str


class LeftOutDict(TypedDict):
    what: str
    count: int


class InputDict(TypedDict):
    role: str
    name: str
    sha256: str


class HeadDict(TypedDict):
    format: int
    code: str
    version: str
    summary: SummaryDict
    exit_code: int
    inputs: list[InputDict]
    settings: dict[str, Json]


class TailDict(TypedDict):
    other_ends: list[OtherEndDict]
    unreadable: list[UnreadableDict]
    left_out: list[LeftOutDict]
    conditions: list[str]
    assumptions: list[str]
    warnings: list[str]


class ResultsDict(HeadDict, TailDict):
    """All of results.json."""

    joints: list[JointDict]
    weld_groups: list[GroupDict]
    other_welds: list[OtherWeldDict]
