"""The words that describe an element: its marks, section name, grade, and whether it is steel at all."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from compas_weld.model.weld_specs import fold
from compas_weld.readers.ifc.relations import FAULTS, Material, Property, Relations, optional, read_properties, text
from compas_weld.readers.ifc.units import factor
from weldrules.model.grades import find_grade

_NOT_STEEL = {
    "concrete": r"concre|b[eé]ton|hormig|calcestr|grout|mortar|masonry|brick|コンクリート|混凝土"
    r"|^l?c\s?\d\d\d?[/_-]\d\d|^fc\s?\d\d|^rc$",
    "timber": r"timber|wood|lumber|glulam|hout|holz|\bbois|madera|legno|木|集成材"
    r"|^gl\s?\d\d|^c(14|18|2[247])$|\bclt\b|\blvl\b",
    "glass": r"glass|\bglas\b|glazing|verre|vidrio|vetro|ガラス",
    "aluminium": r"alumin|アルミ",
    "other material": r"plastic|\bpvc\b|rubber|neopren|gypsum|plaster|insulat|\bisol|\brebar|rebar_|reinforcement",
}
_PATTERNS = {name: re.compile(pattern, re.IGNORECASE) for name, pattern in _NOT_STEEL.items()}
# EN 338 has timber classes of these names too, but a model that says no more means concrete.
_STRENGTH_CLASS = re.compile(r"c\s?(1[256]|[2-9][05]|28|32)", re.IGNORECASE)
# A name that is no more than this says what an element is made of. A glass clamp may well be steel.
_NAMED_SUBSTANCE = re.compile(
    r"(glass?|glazing|verre|vidrio|vetro|ガラス|concrete|b[eé]ton|grout|mortar|rubber|neoprene|timber)"
    r"[-_ ]?(pane|panel|plate|pad|bed|layer|block|pier|pedestal|plinth)?[-_ :.\d]*",
    re.IGNORECASE,
)
_STEEL = re.compile(
    r"steel|staal|stahl|acier|acero|acciaio|\baço|st[aå]l\b|teräs|metal|鋼|鉄骨|钢|сталь", re.IGNORECASE
)
_GRADE_KEYS = frozenset(
    ("grade", "steelgrade", "materialgrade", "structuralgrade", "material", "structuralmaterial", "materialname")
) | {
    "quality",
    "güte",
    "stahlgüte",
    "stahlsorte",
    "werkstoff",
    "materiaal",
    "kwaliteit",
    "nuance",
    "材質",
    "鋼種",
    "材種",
}
_MARK_KEYS = ("mark", "partmark", "piecemark", "partposition", "符号", "マーク")
_WELD_SPEC_SETS = ("weldspec", "psetweldspec")
_ASSEMBLY_KEYS = ("assemblymark", "assemblycastunitmark")
_SECTION_KEYS = frozenset(("profile", "profil", "profiel", "section", "sectionname", "断面"))
_STRENGTHS = {
    **dict.fromkeys(("yieldstress", "yieldstrength", "minimumyieldstress"), "FY"),
    **dict.fromkeys(("ultimatestress", "tensilestrength", "ultimatestrength", "minimumtensilestrength"), "FU"),
}
_LONGEST_MARK = 32


class Labels(NamedTuple):
    """`material` is steel, a kind that is left out, or empty where the file does not say."""

    material: str
    grades: tuple[str, ...]
    hints: tuple[str, ...]
    marks: tuple[str, ...]
    section_names: tuple[str, ...]
    weld_spec: Sequence[Property]
    profile: Any
    assembly: str
    storey: str


class _Stated(NamedTuple):
    """What an element's property sets state."""

    grades: tuple[str, ...] = ()
    section_names: tuple[str, ...] = ()
    part_marks: tuple[str, ...] = ()
    assembly_marks: tuple[str, ...] = ()
    weld_spec: tuple[Property, ...] = ()


class Labeller:
    """Materials, types and property sets are shared by many elements, and each is read once."""

    def __init__(self, relations: Relations, pressure: float) -> None:
        self._relations, self._pressure = relations, pressure
        self._grades: dict[int, list[str]] = {}
        self._owners: dict[int, list[str]] = {}
        self._sets: dict[int, list[Property]] = {}

    def labels(self, element: Any) -> Labels:
        relations, key = self._relations, element.id()
        material, stated, whole = relations.material(key), self._stated(key), relations.whole_of(key)
        grades = [*self._grade_texts(material), *stated.grades, *self._inherited_grades(key)]
        marks = [*stated.part_marks, text(optional(element, "Tag")), *stated.assembly_marks]
        if whole is not None and whole.is_a() == "IfcElementAssembly":
            marks.append(text(whole[7]))
        elif whole is not None and not grades:
            grades = self._grades_of(whole.id())
        own, typed = (text(element[3]), text(element[4])), relations.type_texts(key)
        name, profile_name = text(element[2]), text(optional(material.profile, "ProfileName"))
        return Labels(
            material=_substance((*material.names, *stated.grades, *material.remarks, *grades)) or _by_name(name),
            grades=_distinct(grades),
            hints=_distinct([*material.remarks, *own, *typed]),
            marks=_distinct([mark for mark in marks if len(mark) <= _LONGEST_MARK]),
            section_names=_distinct([*stated.section_names, profile_name, *own, *typed[:1], name]),
            weld_spec=stated.weld_spec,
            profile=material.profile,
            assembly=relations.assembly(key) or next(iter(stated.assembly_marks), ""),
            storey=relations.storey(key),
        )

    def is_steel(self, element: Any) -> bool:
        """Whether an element's material says so."""
        try:
            return _substance(self._relations.material(element.id()).names) == "steel"
        except FAULTS:
            return False

    def _inherited_grades(self, key: int) -> list[str]:
        relations = self._relations
        grades: list[str] = []
        for owner in (relations.type_of(key), *relations.analysis_members(key)):
            if owner is not None:
                grades += self._grades_of(owner.id())
        return grades

    def _grades_of(self, owner: int) -> list[str]:
        if owner not in self._owners:
            self._owners[owner] = self._grade_texts(self._relations.material(owner))
        return self._owners[owner]

    def _grade_texts(self, material: Material) -> list[str]:
        if material.number not in self._grades:
            self._grades[material.number] = _grade_texts(material, self._pressure)
        return self._grades[material.number]

    def _stated(self, key: int) -> _Stated:
        properties = [prop for entity in self._relations.property_sets(key) for prop in self._wanted(entity)]
        if not properties:
            return _NOTHING_STATED
        words: dict[str, str] = {}
        for prop in properties:
            if isinstance(prop.value, str) and prop.value.strip():
                words.setdefault(fold(prop.name), prop.value.strip())
        return _Stated(
            grades=tuple(value for name, value in words.items() if name in _GRADE_KEYS),
            section_names=tuple(value for name, value in words.items() if name in _SECTION_KEYS),
            part_marks=tuple(words[name] for name in _MARK_KEYS if name in words),
            assembly_marks=tuple(words[name] for name in _ASSEMBLY_KEYS if name in words),
            weld_spec=tuple(prop for prop in properties if fold(prop.set_name) in _WELD_SPEC_SETS),
        )

    def _wanted(self, entity: Any) -> list[Property]:
        """Detailing programs write dozens of properties for each part, and values are slow to read."""
        key = entity.id()
        if key not in self._sets:
            name, listed = text(entity[2]), entity[4] or ()
            if fold(name) not in _WELD_SPEC_SETS:
                listed = [prop for prop in listed if _is_wanted(prop[0])]
            self._sets[key] = list(read_properties(name, listed, key))
        return self._sets[key]


_NOTHING_STATED = _Stated()


@lru_cache(maxsize=4096)
def _is_wanted(name: Any) -> bool:
    return fold(text(name)) in (*_GRADE_KEYS, *_SECTION_KEYS, *_MARK_KEYS, *_ASSEMBLY_KEYS)


def _distinct(texts: list[str]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, texts)))


@lru_cache(maxsize=1024)
def _substance(texts: tuple[str, ...]) -> str:
    """The first text that names a material decides. Steel goes first, for the sake of concrete-filled tubes."""
    for name in texts:
        if find_grade(name) and not re.match(r"concrete(?!.?fill)|timber|rebar", name, re.IGNORECASE):
            return "steel"
        other = next((kind for kind, pattern in _PATTERNS.items() if pattern.search(name)), "")
        if other or _STEEL.search(name):
            return other if other and not re.match(r"steel\b", name, re.IGNORECASE) else "steel"
    return "concrete" if any(map(_STRENGTH_CLASS.fullmatch, texts)) else ""


@lru_cache(maxsize=1024)
def _by_name(name: str) -> str:
    named = _NAMED_SUBSTANCE.fullmatch(name.strip())
    return _substance((named[1],)) if named else ""


def _grade_texts(material: Material, pressure: float) -> list[str]:
    """Names, then a stated grade, then stated strengths. Strengths stand in for a name that is not known."""
    if not material.properties:
        return list(material.names[:1])
    stated = [p.value for p in material.properties if isinstance(p.value, str) and fold(p.name) in _GRADE_KEYS]
    strengths = {}
    for prop in material.properties:
        if fold(prop.name) in _STRENGTHS and isinstance(prop.value, (int, float)):
            try:
                strengths[_STRENGTHS[fold(prop.name)]] = prop.value * (factor(prop.unit) if prop.unit else pressure)
            except FAULTS:
                continue
    # No steel yields at a few hundred pascals: such a file means MPa, and does not say so.
    if pressure == 1e-6 and max(strengths.values(), default=1.0) <= 1e-3:
        strengths = {name: value * 1e6 for name, value in strengths.items()}
    if len(strengths) == 2 and 150 <= strengths["FY"] <= strengths["FU"] <= 1000:
        stated.append(f"FY={strengths['FY']:.1f} FU={strengths['FU']:.1f}")
    names = list(material.names[:1])
    known = [name for name in (*names, *stated) if find_grade(name)]
    return [*known, *names, *stated]
