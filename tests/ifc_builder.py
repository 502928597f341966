"""Small IFC models for tests, written with ifcopenshell and with none of the product's own code.

All sizes are given in mm. The same model can be written in each schema, unit and kind of geometry.
"""

import hashlib
import math
import random
import re

import ifcopenshell
import ifcopenshell.guid
import numpy as np
import shapely

ENCODINGS = ("parametric", "outline", "mapped", "brep", "tessellated")
UNITS = {"mm": 1.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}
# Shapely 2.0, the last for Python 3.9, cannot triangulate an outline. A Brep then stands in.
_CAN_TRIANGULATE = hasattr(shapely, "constrained_delaunay_triangles")
X, Y, Z = np.eye(3)
BEAM = ("I", 300, 150, 6, 12)
COLUMN = ("I", 400, 300, 13, 21)


def guid(name):
    return ifcopenshell.guid.compress(hashlib.md5(name.encode()).hexdigest())


def rings(section):
    shape, d, b, tw, tf = section
    d, b = d / 2, b / 2
    if shape == "I":
        right = [(b, -d), (b, tf - d), (tw / 2, tf - d), (tw / 2, d - tf), (b, d - tf), (b, d)]
        return [right + [(-x, y) for x, y in reversed(right)]]
    if shape == "channel":
        return [[(-b, -d), (b, -d), (b, tf - d), (tw - b, tf - d), (tw - b, d - tf), (b, d - tf), (b, d), (-b, d)]]
    if shape == "angle":
        return [[(-b, -d), (b, -d), (b, tf - d), (tw - b, tf - d), (tw - b, d), (-b, d)]]
    if shape == "tee":
        return [
            [
                (-b, -d),
                (b, -d),
                (b, tf - d),
                (tw / 2, tf - d),
                (tw / 2, d),
                (-tw / 2, d),
                (-tw / 2, tf - d),
                (-b, tf - d),
            ]
        ]
    if shape == "round":
        circle = [(math.cos(i * math.pi / 12), math.sin(i * math.pi / 12)) for i in range(24)]
        return [[(d * x, d * y) for x, y in circle], [((d - tw) * x, (tw - d) * y) for x, y in circle]]
    outer = [(-b, -d), (b, -d), (b, d), (-b, d)]
    return (
        [outer, [(tw - b, tf - d), (tw - b, d - tf), (b - tw, d - tf), (b - tw, tf - d)]] if shape == "box" else [outer]
    )


def loft(outlines, near, far):
    """The vertices and faces of a solid between two copies of some rings. A face is a list of loops."""
    count, loops = len(near), []
    for ring in outlines:
        loops.append([sum(map(len, loops)) + i for i in range(len(ring))])
    sides = [[[a, b, b + count, a + count]] for loop in loops for a, b in zip(loop, loop[1:] + loop[:1])]
    return np.array([*near, *far], float), [
        *sides,
        [loop[::-1] for loop in loops],
        [[i + count for i in loop] for loop in loops],
    ]


def cuboid(low, high):
    (a, b, c), (d, e, f) = low, high
    ring = [(a, b), (d, b), (d, e), (a, e)]
    return loft([ring], [(*p, c) for p in ring], [(*p, f) for p in ring])


def bead(start, end, first, second, leg):
    """A triangular prism on a root line, with its legs along two directions."""
    first, second = (leg * np.array(v, float) / np.linalg.norm(v) for v in (first, second))
    if np.cross(first, second) @ (np.array(end) - start) < 0:
        first, second = second, first
    near, far = ([root, root + first, root + second] for root in (np.array(start, float), np.array(end, float)))
    return loft([near], near, far)


class Model:
    def __init__(self, schema="IFC4", unit="mm", encoding="parametric", angle=0.0, offset=(0, 0, 0), backwards=False):
        self.file = ifcopenshell.file(schema=schema)
        self.old, self.mm, self.encoding, self.backwards = schema == "IFC2X3", UNITS[unit], encoding, backwards
        new = self.new = self.file.create_entity
        self.history = None
        if self.old:
            maker = new("IfcOrganization", Name="Tests")
            user = new("IfcPersonAndOrganization", new("IfcPerson", FamilyName="Tests"), maker)
            self.history = new("IfcOwnerHistory", user, new("IfcApplication", maker, "1", "Tests", "T"), None, "ADDED")
            self.history.CreationDate = 0
        length = new("IfcSIUnit", None, "LENGTHUNIT", "MILLI" if unit == "mm" else None, "METRE")
        if unit not in ("mm", "m"):
            size = new("IfcMeasureWithUnit", new("IfcLengthMeasure", self.mm / 1000), length)
            length = new(
                "IfcConversionBasedUnit", new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0), "LENGTHUNIT", unit, size
            )
        self.context = new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5 / self.mm, self.axes())
        units = new("IfcUnitAssignment", [length, new("IfcSIUnit", None, "PLANEANGLEUNIT", None, "RADIAN")])
        project = self.root("IfcProject", "project", RepresentationContexts=[self.context], UnitsInContext=units)
        turn = math.radians(angle)
        self.origin = new("IfcLocalPlacement", None, self.axes(offset, Z, (math.cos(turn), math.sin(turn), 0)))
        self.storey = self.root("IfcBuildingStorey", "Level 1", ObjectPlacement=self.origin, CompositionType="ELEMENT")
        self.root("IfcRelAggregates", "storeys", RelatingObject=project, RelatedObjects=[self.storey])
        self.elements = {}

    def root(self, kind, name, key=None, **values):
        return self.new(kind, GlobalId=guid(key or name), OwnerHistory=self.history, Name=name, **values)

    def point(self, xyz):
        return self.new("IfcCartesianPoint", [float(v) / self.mm for v in xyz])

    def direction(self, xyz):
        return self.new("IfcDirection", [float(v) for v in xyz])

    def axes(self, origin=(0, 0, 0), z=Z, x=X):
        return self.new("IfcAxis2Placement3D", self.point(origin), self.direction(z), self.direction(x))

    def shape(self, items, kind="SolidModel"):
        return self.new("IfcShapeRepresentation", self.context, "Body", kind, items)

    def element(self, kind, name, items, axes=None, grade="SN400B"):
        body = self.new("IfcProductDefinitionShape", None, None, [self.shape(items)]) if items else None
        placement = self.new("IfcLocalPlacement", self.origin, axes or self.axes())
        element = self.elements[name] = self.root(kind, name, ObjectPlacement=placement, Representation=body)
        if grade:
            material = self.new("IfcMaterial", grade)
            self.root(
                "IfcRelAssociatesMaterial", f"{name} material", RelatedObjects=[element], RelatingMaterial=material
            )
        return element

    def member(self, name, start, end, section=BEAM, up=None, grade="SN400B", kind=None, cuts=()):
        """`cuts` are planes, each a point and the normal of what is kept."""
        start, end = np.array((end, start) if self.backwards else (start, end), float)
        length = np.linalg.norm(end - start)
        z = (end - start) / length
        upright = abs(z[2]) > 0.95
        y = np.array(up if up is not None else X if upright else Z, float)
        y = (y - (y @ z) * z) / np.linalg.norm(y - (y @ z) * z)
        local = np.array([np.cross(y, z), y, z])
        planes = [
            (local @ (np.array(point) - start), local @ normal / np.linalg.norm(normal)) for point, normal in cuts
        ]
        build = self._mesh_item if self.encoding in ("brep", "tessellated") else self._swept_item
        item = build(section, length, planes)
        if self.encoding == "mapped":
            source = self.new("IfcRepresentationMap", self.axes(), self.shape([item]))
            target = self.new("IfcCartesianTransformationOperator3D", None, None, self.point((0, 0, 0)))
            item = self.new("IfcMappedItem", source, target)
        return self.element(
            kind or ("IfcColumn" if upright else "IfcBeam"), name, [item], self.axes(start, z, local[0]), grade
        )

    def solid(self, name, *solids, kind="IfcPlate", grade="SN400B"):
        return self.element(kind, name, [self.mesh(*solid) for solid in solids], None, grade)

    def weld(self, name, solids, parts=(), **sets):
        weld = self.solid(name, *solids, kind="IfcFastener", grade=None)
        weld.ObjectType = "Weld"
        if parts:
            first, second = (self.elements[part] for part in parts)
            links = {"RelatingElement": first, "RelatedElement": second, "RealizingElements": [weld]}
            self.root("IfcRelConnectsWithRealizingElements", f"{name} link", **links)
        for set_name, values in sets.items():
            self.properties(name, set_name, values)
        return weld

    def properties(self, name, set_name, values):
        """A number is a length in mm. A pair is an IFC type and its raw value."""
        entries = []
        for key, value in values.items():
            if not isinstance(value, tuple):
                value = ("IfcLabel", value) if isinstance(value, str) else ("IfcLengthMeasure", value / self.mm)
            entries.append(self.new("IfcPropertySingleValue", key, None, self.new(*value)))
        pset = self.root("IfcPropertySet", set_name, name + set_name, HasProperties=entries)
        links = {"RelatedObjects": [self.elements[name]], "RelatingPropertyDefinition": pset}
        self.root("IfcRelDefinesByProperties", f"{name} {set_name} link", **links)

    def opening(self, name, host, low, high):
        item = self.mesh(*cuboid(low, high), brep=True)
        void = self.element("IfcOpeningElement", name, [item], None, None)
        del self.elements[name]
        self.root(
            "IfcRelVoidsElement",
            f"{name} link",
            RelatingBuildingElement=self.elements[host],
            RelatedOpeningElement=void,
        )

    def mesh(self, vertices, faces, brep=False):
        if self.encoding == "tessellated" and not self.old and not brep and _CAN_TRIANGULATE:
            points = self.new("IfcCartesianPointList3D", (np.array(vertices) / self.mm).tolist())
            triangles = [[i + 1 for i in triangle] for face in faces for triangle in _triangles(vertices, face)]
            return self.new("IfcTriangulatedFaceSet", Coordinates=points, CoordIndex=triangles)
        points = [self.point(vertex) for vertex in vertices]

        def bound(number, loop):
            kind = "IfcFaceBound" if number else "IfcFaceOuterBound"
            return self.new(kind, self.new("IfcPolyLoop", [points[i] for i in loop]), True)

        made = [self.new("IfcFace", [bound(*entry) for entry in enumerate(face)]) for face in faces]
        return self.new("IfcFacetedBrep", self.new("IfcClosedShell", made))

    def write(self, path, shuffle=None):
        links = {"RelatedElements": list(self.elements.values()), "RelatingStructure": self.storey}
        self.root("IfcRelContainedInSpatialStructure", "contents", **links)
        text = self.file.to_string()
        path.write_text(text if shuffle is None else _shuffled(text, random.Random(shuffle)))
        return path

    def _mesh_item(self, section, length, planes):
        outlines = rings(section)
        base = [point for ring in outlines for point in ring]
        ends = np.array([[0.0, length]] * len(base))
        for point, normal in planes:
            reach = (point - np.array([(*p, 0) for p in base])) @ normal / normal[2]
            side = int(normal[2] < 0)
            ends[:, side] = (np.minimum if side else np.maximum)(ends[:, side], reach)
        return self.mesh(*loft(outlines, *([(*p, z) for p, z in zip(base, ends[:, side])] for side in (0, 1))))

    def _swept_item(self, section, length, planes):
        item = self.new("IfcExtrudedAreaSolid", self.profile(section), self.axes(), self.direction(Z), length / self.mm)
        for point, normal in planes:
            across = np.cross(normal, X if abs(normal[0]) < 0.9 else Y)
            tool = self.new("IfcHalfSpaceSolid", self.new("IfcPlane", self.axes(point, normal, across)), True)
            item = self.new("IfcBooleanClippingResult", "DIFFERENCE", item, tool)
        return item

    def profile(self, section):
        shape, d, b, tw, tf = section[0], *(size / self.mm for size in section[1:])
        at = self.new("IfcAxis2Placement2D", self.point((0, 0)))
        parametric = {
            "I": ("IfcIShapeProfileDef", b, d, tw, tf),
            "channel": ("IfcUShapeProfileDef", d, b, tw, tf),
            "angle": ("IfcLShapeProfileDef", d, b, tw),
            "box": ("IfcRectangleHollowProfileDef", b, d, tw),
            "round": ("IfcCircleHollowProfileDef", d / 2, tw),
            "bar": ("IfcRectangleProfileDef", b, d),
        }.get(shape)
        if parametric and self.encoding != "outline":
            return self.new(parametric[0], "AREA", None, at, *parametric[1:])
        curves = [self.new("IfcPolyline", [self.point(p) for p in ring + ring[:1]]) for ring in rings(section)]
        if len(curves) == 1:
            return self.new("IfcArbitraryClosedProfileDef", "AREA", None, curves[0])
        return self.new("IfcArbitraryProfileDefWithVoids", "AREA", None, curves[0], curves[1:])


def _triangles(vertices, face):
    """Triangles that keep the face's winding. A face with more than four corners is one of a prism's caps."""
    if len(face) == 1 and len(face[0]) <= 4:
        loop = face[0]
        return [[loop[0], a, b] for a, b in zip(loop[1:], loop[2:])]
    points = np.array(vertices)
    normal = sum(np.cross(points[a], points[b]) for a, b in zip(face[0], face[0][1:] + face[0][:1]))
    flat = np.delete(points, np.argmax(abs(normal)), axis=1)
    index = {tuple(flat[i]): i for loop in face for i in loop}
    area = shapely.Polygon(flat[face[0]], [flat[loop] for loop in face[1:]])
    found = []
    for piece in shapely.get_parts(shapely.constrained_delaunay_triangles(area)):
        a, b, c = (index[corner] for corner in piece.exterior.coords[:3])
        found.append([a, b, c] if np.cross(points[b] - points[a], points[c] - points[a]) @ normal > 0 else [a, c, b])
    return found


def _shuffled(text, chance):
    lines = text.splitlines()
    entities = [line for line in lines if line.startswith("#")]
    numbers = [line[1 : line.index("=")] for line in entities]
    renumbered = dict(zip(numbers, chance.sample(numbers, len(numbers))))
    chance.shuffle(entities)
    entities = [re.sub(r"#(\d+)", lambda match: "#" + renumbered[match[1]], line) for line in entities]
    first = next(i for i, line in enumerate(lines) if line.startswith("#"))
    return "\n".join([*lines[:first], *entities, *lines[first + len(entities) :]]) + "\n"
