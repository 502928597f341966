"""The TOML config file. Every key is checked: a misspelt one is named, never ignored."""

from __future__ import annotations

import dataclasses
import math
import os
import re
import sys
from collections.abc import Iterable, Iterator, Mapping
from numbers import Real
from pathlib import Path
from typing import Any

from compas_weld import limits
from compas_weld.config import WELD_PROPERTIES, Config
from compas_weld.errors import InputError
from compas_weld.specs import FIELDS, field_name, fold, parse_field, suggestion
from compas_weld.tables.decoding import decode_text
from weldrules.fatigue_details import class_curve
from weldrules.grades import find_grade
from weldrules.materials import Grade, Steel, metal
from weldrules.settings import CHOICES, Settings

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_KEYS = tuple(field.name for field in dataclasses.fields(Config))
_SETTINGS = {field.name: str(field.type) for field in dataclasses.fields(Settings)}
# Wide enough for any code's value, narrow enough to catch a slipped decimal point.
RANGES = {
    "alpha": (1, 2),
    "gamma_m0": (0.9, 2),
    "gamma_m2": (0.9, 2),
    "gamma_mf": (1, 3),
    "phi": (0.3, 1),
    "omega": (1, 4),
    "spectrum_years": (0.001, 1000),
    "residual_stress_limit": (0.01, 1),
    "slip_exponent": (1, 100),
    "side_fillet_legs": (10, 150),
    "scallop_mm": (0, 150),
    "wall_factor": (0.5, 8),
    "effective_width_factor": (1, 14),
    "thickness_reference_mm": (5, 100),
    "thickness_exponent": (0, 1),
}
_STRENGTHS = ("yield_mpa", "tensile_mpa")
_THICKEST = 1000.0
_WORDS = {"true": True, "yes": True, "false": False, "no": False}
_TOML_PLACE = re.compile(r"(.*) \(at (.*)\)", re.DOTALL)
_LONG_KEY = re.compile(rf"^[^=#\n.]*(?:\.[^=#\n.]*){{{limits.NESTING}}}", re.MULTILINE)


def read_config(path: str | os.PathLike[str]) -> Config:
    source = os.fspath(path)
    text, encoding = decode_text(limits.read_bytes(Path(path), limits.CONFIG_BYTES))
    lines = re.split(r"\r\n?|\n", text.lstrip("\ufeff").rstrip("\x1a"))
    for number, line in enumerate(lines, 1):
        if "\ufffd" in line:
            raise InputError(source, f"a character cannot be read as {encoding}; save as UTF-8", f"line {number}")
    too_deep = InputError(source, f"keys or values are nested more than {limits.NESTING} deep, which is the limit")
    # The parser's time grows with the square of a dotted key's length.
    if _LONG_KEY.search("\n".join(lines)):
        raise too_deep
    try:
        data = tomllib.loads("\n".join(lines))
    except RecursionError:
        raise too_deep from None
    except ValueError as error:
        raise _syntax_error(source, str(error), lines) from None
    return config_from(data, source)


def _syntax_error(source: str, message: str, lines: list[str]) -> InputError:
    parts = _TOML_PLACE.fullmatch(message)
    cause, place = (parts[1], parts[2]) if parts else (message, "")
    if number := re.match(r"line (\d+)", place):
        line = lines[min(int(number[1]), len(lines)) - 1].strip()
        cause += f" in {line[:60]!r}"
        if re.search(r"=\s*\d+,\d", line):
            cause += "; write decimals with a point"
        elif re.search("[\xa0‘’“”\u3000！-～]", line):
            cause += "; use plain quotation marks and spaces, and half-width characters"
        elif re.search(r"=\s*[^\W\d]", line):
            cause += "; put text in quotation marks, and write true and false in lower case"
        elif not line.partition("=")[0].isascii():
            cause += "; put such a key in quotation marks"
    return InputError(source, f"this is not valid TOML: {cause[:200]}", place)


def config_from(mapping: Mapping[str, Any], source: str = "the config") -> Config:
    """A Config from the tables of a config file, as dicts."""
    entries = dict(_Entry(source, "", mapping).known(_KEYS))
    values: dict[str, Any] = {key: _READERS[key](entry) for key, entry in entries.items() if key in _READERS}
    steels, aliases = values.get("steels", {}), {}
    for name, entry in entries["aliases"].named() if "aliases" in entries else ():
        aliases[fold(name)] = entry.grade(steels)
    if "grade" in entries:
        values["grade"] = entries["grade"].grade({**steels, **aliases})
    if "grade" in values.get("default", ()):
        _Entry(source, "default.grade", values["default"]["grade"]).grade({**steels, **aliases})
    return Config(aliases=aliases, **values)


@dataclasses.dataclass(frozen=True)
class _Entry:
    """A value that knows its dotted key, for errors."""

    source: str
    key: str
    value: Any

    def error(self, cause: str) -> InputError:
        return InputError(self.source, cause, self.key and f"key {self.key}")

    def wrong(self, expected: str) -> InputError:
        shown = repr(self.value)[:60] if isinstance(self.value, (str, float, bool)) else "the value"
        return self.error(f"{shown} is not {expected}")

    def named(self) -> Iterator[tuple[str, _Entry]]:
        if not isinstance(self.value, Mapping):
            raise self.wrong("a table of keys and values")
        seen: dict[str, str] = {}
        for key, value in self.value.items():
            name = str(key)[:200]
            entry = _Entry(self.source, f"{self.key}.{name}" if self.key else name, value)
            if not fold(name):
                raise entry.error("the name has no letter or digit")
            if seen.setdefault(fold(name), name) != name:
                raise entry.error(f"this is the same as {seen[fold(name)]!r}; keep one")
            if value is not None:
                yield name, entry

    def known(self, names: Iterable[str]) -> Iterator[tuple[str, _Entry]]:
        by_folded = {fold(name): name for name in names}
        for name, entry in self.named():
            if fold(name) not in by_folded:
                raise entry.unknown(name, by_folded.values())
            yield by_folded[fold(name)], entry

    def unknown(self, name: str, names: Iterable[str]) -> InputError:
        for keys, home in (
            (_KEYS, "above the first [table]"),
            (_SETTINGS, "under [rules]"),
            (FIELDS, "under [default]"),
        ):
            if name in keys:
                return self.error(f"this key belongs {home}")
        names = list(names)
        return self.error("there is no such key" + (suggestion(name, names) or f"; known are {', '.join(names)}"))

    def text(self) -> str:
        if not isinstance(self.value, str) or not self.value.strip():
            raise self.wrong("a name in quotation marks")
        return self.value.strip()

    def choice(self, choices: Iterable[str]) -> str:
        by_folded = {fold(choice): choice for choice in choices}
        if fold(self.text()) not in by_folded:
            raise self.wrong(f"one of {', '.join(by_folded.values())}")
        return by_folded[fold(self.text())]

    def flag(self) -> bool:
        value = _WORDS.get(self.value.strip().lower()) if isinstance(self.value, str) else self.value
        if not isinstance(value, bool):
            raise self.wrong("true or false")
        return value

    def number(self, low: float, high: float) -> float:
        try:
            number = float(self.value) if isinstance(self.value, (str, Real)) else math.nan
        except (ValueError, OverflowError):
            number = math.nan
        if isinstance(self.value, bool) or not math.isfinite(number):
            raise self.wrong("a number")
        if not low <= number <= high:
            raise self.error(f"{number:g} is outside {low:g} to {high:g}")
        return number

    def items(self) -> list[_Entry]:
        """The entries of a list, or this one alone."""
        if not isinstance(self.value, (list, tuple)):
            return [self]
        if not self.value:
            raise self.error("the list is empty")
        return [_Entry(self.source, f"{self.key}[{n}]", value) for n, value in enumerate(self.value, 1)]

    def grade(self, own: Mapping[str, Any]) -> str:
        name = self.text()
        if fold(name) not in own and find_grade(name) is None:
            raise self.wrong("a known grade; define it under [steels]")
        return name


def _code(entry: _Entry) -> str:
    from weldrules.codes import CODES

    return entry.choice(CODES)


def _rules(table: _Entry) -> Settings:
    values: dict[str, Any] = {}
    for name, entry in table.known(_SETTINGS):
        if name in CHOICES:
            values[name] = entry.choice(CHOICES[name])
        elif name == "fatigue_classes":
            values[name] = {key.upper(): _fatigue_class(item) for key, item in entry.named()}
        elif _SETTINGS[name] == "bool":
            values[name] = entry.flag()
        elif _SETTINGS[name].startswith("str"):
            # Eurocode's detail categories are numbers.
            values[name] = f"{entry.number(1, 999):g}" if isinstance(entry.value, Real) else entry.text().upper()[:20]
        else:
            values[name] = entry.number(*RANGES.get(name, (0, 1e6)))
    try:
        settings = Settings(**values)
    except ValueError as error:
        raise table.error(str(error)) from None
    for name, families in (("root_class", ("jssc",)), ("least_fatigue_class", ("jssc", "aisc360"))):
        if name in values and not any(class_curve(values[name], family, settings) for family in families):
            raise _Entry(table.source, f"rules.{name}", values[name]).wrong("a fatigue class")
    return settings


def _fatigue_class(entry: _Entry) -> tuple[float, ...]:
    values = tuple(item.number(1, 500) for item in entry.items())
    if len(values) != 3 or values[2] > values[1]:
        raise entry.error("give [strength, constant-amplitude cut-off, a lower variable-amplitude cut-off] in MPa")
    return values


def _default(table: _Entry) -> dict[str, Any]:
    spec: dict[str, Any] = {}
    for key, entry in table.named():
        name = field_name(key)
        if name is None:
            raise entry.unknown(key, FIELDS)
        if name in spec:
            raise entry.error(f"{name} is given twice")
        if not isinstance(entry.value, (str, Real)):
            raise entry.wrong("a number or a word")
        try:
            spec[name] = parse_field(name, entry.value)
        except ValueError as error:
            raise entry.error(str(error)[:200]) from None
    return spec


def _band(table: _Entry, keys: tuple[str, ...]) -> tuple[float, float, float]:
    entries = dict(table.known(keys))
    if absent := [key for key in _STRENGTHS if key not in entries]:
        raise table.error(f"{absent[0]} is missing")
    fy, fu = (entries[key].number(FIELDS[key].low, FIELDS[key].high) for key in _STRENGTHS)
    if fy > fu:
        raise table.error("yield_mpa is above tensile_mpa")
    return entries["up_to_mm"].number(1, _THICKEST) if "up_to_mm" in entries else _THICKEST, fy, fu


def _steels(table: _Entry) -> dict[str, Grade]:
    steels = {}
    for name, entry in table.named():
        bands = sorted(_band(item, (*_STRENGTHS, "up_to_mm")) for item in entry.items())
        if len({band[0] for band in bands}) < len(bands):
            raise entry.error("each band needs an up_to_mm of its own")
        steels[fold(name)] = Grade(name, tuple(bands), "the config")
    return steels


def _fillers(table: _Entry) -> dict[str, Steel]:
    return {fold(name): metal(name, *_band(entry, _STRENGTHS)[1:]) for name, entry in table.named()}


def _weld_properties(table: _Entry) -> dict[str, tuple[str, ...]]:
    return {name: tuple(item.text() for item in entry.items()) for name, entry in table.known(WELD_PROPERTIES)}


_READERS: dict[str, Any] = {
    "code": _code,
    "rules": _rules,
    "default": _default,
    "steels": _steels,
    "fillers": _fillers,
    "weld_properties": _weld_properties,
    "max_gap_mm": lambda entry: entry.number(0, 50),
    "history_repeats": lambda entry: entry.number(1e-6, 1e15),
    "markers": _Entry.flag,
    "lang": lambda entry: entry.choice(("en", "ja")),
    "inches": _Entry.flag,
}
