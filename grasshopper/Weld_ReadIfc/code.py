"""The steel frame of an IFC or ST-Bridge file."""

import Grasshopper
import Rhino

from compas_weld import grasshopper


class ReadIfc(Grasshopper.Kernel.GH_ScriptInstance):
    def RunScript(self, path):
        if not path:
            return None, None, None, None
        units = grasshopper.document_units(str(Rhino.RhinoDoc.ActiveDoc.ModelUnitSystem))
        model, axes, marks, sections = grasshopper.read_file(path, units)
        return model, [Rhino.Geometry.Line(*start, *end) for start, end in axes], marks, sections
