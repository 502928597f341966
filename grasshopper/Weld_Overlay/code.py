"""Members, beads and markers in the colours of their verdicts."""

import Grasshopper
import Rhino
from compas.colors import Color
from compas_rhino.conversions import mesh_to_rhino

from compas_weld import grasshopper


class Overlay(Grasshopper.Kernel.GH_ScriptInstance):
    def RunScript(self, results, members, beads, markers):
        if results is None:
            return None, None
        units = grasshopper.document_units(str(Rhino.RhinoDoc.ActiveDoc.ModelUnitSystem))
        meshes, colours, names = grasshopper.overlay(results, units, members=members, beads=beads, markers=markers)
        return [mesh_to_rhino(mesh, color=Color.from_rgb255(*rgb)) for mesh, rgb in zip(meshes, colours)], names
