"""What any IFC tool must at least do: open a model, mesh its members with ifcopenshell's defaults, and save it.

Usage: python benchmarks/baseline.py MODEL OUTPUT
"""

import sys

import ifcopenshell
import ifcopenshell.geom

THREADS = 2


def main(source, target):
    file = ifcopenshell.open(source)
    members = [*file.by_type("IfcBeam"), *file.by_type("IfcColumn"), *file.by_type("IfcMember")]
    shapes = ifcopenshell.geom.iterate(ifcopenshell.geom.settings(), file, THREADS, include=members)
    print(sum(len(shape.geometry.verts) for shape in shapes) // 3, "vertices")
    file.write(target)


if __name__ == "__main__":
    main(*sys.argv[1:])
