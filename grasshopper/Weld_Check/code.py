"""Find the welded joints and check them."""

import Grasshopper
import Rhino

from compas_weld import grasshopper


class Check(Grasshopper.Kernel.GH_ScriptInstance):
    def RunScript(self, model, code, grade, welds, forces, cycles, config):
        if model is None:
            return None, None, None, None, None, None
        units = grasshopper.document_units(str(Rhino.RhinoDoc.ActiveDoc.ModelUnitSystem))
        results, summary, points, statuses, utilisations, advice = grasshopper.check(
            model, units, code=code, grade=grade, welds=welds, forces=forces, cycles=cycles, config=config
        )
        return results, summary, [Rhino.Geometry.Point3d(*p) for p in points], statuses, utilisations, advice
