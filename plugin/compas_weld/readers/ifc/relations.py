"""What an IFC file's relations say of each element: its material, properties, type, storey and openings."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import Any, NamedTuple

from ifcopenshell import ifcopenshell_wrapper

from compas_weld import limits

# What reading a wrongly typed or missing attribute can raise.
FAULTS = (AttributeError, IndexError, KeyError, TypeError, ValueError, RuntimeError, ArithmeticError)
_MATERIAL_LINKS = ("ForProfileSet", "ForLayerSet", "MaterialProfiles", "MaterialLayers", "MaterialConstituents")


class Property(NamedTuple):
    """`measure` is the IFC type of the value, and `unit` the property's own unit, if it has one."""

    set_name: str
    name: str
    value: Any
    measure: str = ""
    unit: Any = None
    set_number: int = 0


class Material(NamedTuple):
    """`names` come before `remarks`, which are descriptions and categories."""

    names: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    properties: tuple[Property, ...] = ()
    profile: Any = None
    number: int = 0


class _Type(NamedTuple):
    texts: tuple[str, str]
    sets: list[Any]
    predefined: Any


_NO_MATERIAL = Material()


class Relations:
    """A relation that cannot be read is skipped; `broken_entities.py` marks the elements that it describes."""

    def __init__(self, file: Any) -> None:
        self._file = file
        self._materials = self._index("IfcRelAssociatesMaterial", 4, 5)
        self._sets = self._index("IfcRelDefinesByProperties", 4, 5)
        self._types = self._index("IfcRelDefinesByType", 4, 5)
        self._containers = self._index("IfcRelContainedInSpatialStructure", 4, 5)
        self.wholes = self._index("IfcRelAggregates", 5, 4)
        self.openings = self._index("IfcRelVoidsElement", 4, 5)
        self._analysed = self._index("IfcRelConnectsStructuralElement", 4, 5)
        for key, members in self._index("IfcRelAssignsToProduct", 6, 4).items():
            self._analysed[key] = [m for group in members for m in group if m.is_a("IfcStructuralMember")]
        self.profiles = self._index("IfcRelAssociatesProfileProperties", 4, 5)
        self._storeys: dict[int, str] = {}
        self._read_sets: dict[int, tuple[Property, ...]] = {}
        self._read_types: dict[int, _Type] = {}
        self._read_materials: dict[int, Material] = {}
        self._material_sets: dict[int, list[Any]] | None = None

    def all(self, kind: str) -> list[Any]:
        """Every entity of a class, which the file's schema may lack."""
        try:
            return list(self._file.by_type(kind))
        except RuntimeError:
            return []

    def type_of(self, key: int) -> Any:
        return self._types.get(key, (None,))[0]

    def whole_of(self, key: int) -> Any:
        return self.wholes.get(key, (None,))[0]

    def type_texts(self, key: int) -> tuple[str, ...]:
        """The name and description of an element's type."""
        kind = self.type_of(key)
        return () if kind is None else self._type(kind).texts

    def type_kind(self, key: int) -> Any:
        """The PredefinedType of an element's type."""
        kind = self.type_of(key)
        return None if kind is None else self._type(kind).predefined

    def _type(self, kind: Any) -> _Type:
        key = kind.id()
        if key not in self._read_types:
            sets = [inner for entity in kind[5] or () for inner in _sets_within(entity)]
            self._read_types[key] = _Type((text(kind[2]), text(kind[3])), sets, optional(kind, "PredefinedType"))
        return self._read_types[key]

    def storey(self, key: int, depth: int = 0) -> str:
        parent = self._containers[key][0] if key in self._containers else self.whole_of(key)
        if parent is None or depth > limits.NESTING:
            return ""
        key = parent.id()
        if key not in self._storeys:
            self._storeys[key] = (
                text(parent[2]) if parent.is_a() == "IfcBuildingStorey" else self.storey(key, depth + 1)
            )
        return self._storeys[key]

    def container(self, key: int) -> int | None:
        """The number of the storey or building that holds an element or its assembly."""
        for _ in range(limits.NESTING):
            parent = self._containers[key][-1] if key in self._containers else self.whole_of(key)
            if not hasattr(parent, "is_a"):
                return None
            if key in self._containers:
                return parent.id()
            key = parent.id()
        return None

    def assembly(self, key: int, depth: int = 0) -> str:
        """The GlobalId of the largest shop assembly that holds an element. Like assemblies share their mark."""
        whole = self.whole_of(key)
        if whole is None or depth > limits.NESTING:
            return ""
        if whole.is_a() != "IfcElementAssembly":
            return self.assembly(whole.id(), depth + 1) if whole.is_a("IfcElement") else ""
        # A design program's beam system is a pattern of beams, which no shop puts together.
        if whole[8] == "SITE" or whole[9] == "BEAM_GRID":
            return ""
        return self.assembly(whole.id(), depth + 1) or text(whole[0]) or f"#{whole.id()}"

    def property_sets(self, key: int) -> list[Any]:
        """An element's own sets, then its type's."""
        kind = self.type_of(key)
        own = [inner for entity in self._sets.get(key, ()) for inner in _sets_within(entity)]
        return own if kind is None else own + self._type(kind).sets

    def properties(self, key: int) -> list[Property]:
        return [prop for entity in self.property_sets(key) for prop in self._set(entity)]

    def material(self, key: int) -> Material:
        """The element's own material, else its type's."""
        found = [self._material(entity) for entity in self._materials.get(key, ())]
        if not (found and found[0].names) and (kind := self.type_of(key)) is not None:
            found += map(self._material, self._materials.get(kind.id(), ()))
        for material in found:
            if material.names:
                return material
        return found[0] if found else _NO_MATERIAL

    def analysis_members(self, key: int) -> list[Any]:
        return self._analysed.get(key, [])

    def _index(self, kind: str, keys: int, value: int) -> dict[int, list[Any]]:
        index: dict[int, list[Any]] = {}
        for relation in self.all(kind):
            try:
                owners, target = relation[keys], relation[value]
                for owner in owners if isinstance(owners, tuple) else (owners,):
                    if target is not None:
                        index.setdefault(owner.id(), []).append(target)
            except FAULTS:
                continue
        return index

    def _set(self, entity: Any) -> tuple[Property, ...]:
        key = entity.id()
        if key not in self._read_sets:
            self._read_sets[key] = tuple(read_properties(text(entity[2]), entity[4], key))
        return self._read_sets[key]

    def _material(self, entity: Any) -> Material:
        key = entity.id()
        if key not in self._read_materials:
            found = list(_within(entity, 0))
            plain = [inner for inner in found if inner.is_a() == "IfcMaterial"]
            names = [text(material[0]) for material in plain]
            remarks = [text(optional(material, name)) for material in plain for name in ("Description", "Category")]
            properties = [prop for material in plain for prop in self._material_properties(material)]
            profile = next((inner.Profile for inner in found if inner.is_a("IfcMaterialProfile")), None)
            self._read_materials[key] = Material(
                tuple(filter(None, names)), tuple(filter(None, remarks)), tuple(properties), profile, key
            )
        return self._read_materials[key]

    def _material_properties(self, material: Any) -> Iterator[Property]:
        if self._material_sets is None:
            self._material_sets = {}
            for entity in self.all("IfcMaterialProperties"):
                if entity.Material:
                    self._material_sets.setdefault(entity.Material.id(), []).append(entity)
        for entity in self._material_sets.get(material.id(), ()):
            listed = optional(entity, "Properties") or optional(entity, "ExtendedProperties")
            yield from read_properties(text(optional(entity, "Name")), listed)
            for name in ("YieldStress", "UltimateStress"):
                if value := optional(entity, name):
                    yield Property("", name, value, "IfcPressureMeasure")


def optional(entity: Any, name: str) -> Any:
    """An attribute that the entity's class may lack. `getattr` would first load the schema's derivation rules."""
    index = _attribute_places(entity.is_a(True)).get(name) if entity is not None else None
    return None if index is None else entity[index]


def declaration_of(qualified: str) -> Any:
    """The schema's declaration of a class that is named as IFC4.IfcBeam."""
    schema, _, name = qualified.partition(".")
    return ifcopenshell_wrapper.schema_by_name(schema).declaration_by_name(name)


@cache
def _attribute_places(qualified: str) -> dict[str, int]:
    return {attribute.name(): index for index, attribute in enumerate(declaration_of(qualified).all_attributes())}


def text(value: Any) -> str:
    return value.strip() if isinstance(value, str) else ""


def read_properties(set_name: str, entities: Any, number: int = 0) -> Iterator[Property]:
    for entity in entities or ():
        kind = entity.is_a()
        if kind in ("IfcPropertySingleValue", "IfcPropertyEnumeratedValue") and (value := entity[2]):
            single = kind == "IfcPropertySingleValue"
            value = value if single else value[0]
            yield Property(set_name, text(entity[0]), value[0], value.is_a(), entity[3] if single else None, number)


def _sets_within(entity: Any) -> list[Any]:
    """A relation may name several sets at once, and quantities among them."""
    if isinstance(entity, tuple) or entity.is_a() == "IfcPropertySetDefinitionSet":
        return [inner for listed in getattr(entity, "wrappedValue", entity) for inner in _sets_within(listed)]
    return [entity] if entity.is_a() == "IfcPropertySet" else []


def _within(entity: Any, depth: int) -> Iterator[Any]:
    """A material definition and all that it is made of."""
    yield entity
    if depth < 4 and entity.is_a() != "IfcMaterial":
        for name in (*_MATERIAL_LINKS, "Materials", "Material"):
            inner = optional(entity, name)
            for item in inner if isinstance(inner, tuple) else filter(None, (inner,)):
                yield from _within(item, depth + 1)
