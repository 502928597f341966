"""A steel frame with a member on each line. Each list holds one value, or one for each line."""

import Grasshopper
import Rhino

from compas_weld import grasshopper


class FrameFromLines(Grasshopper.Kernel.GH_ScriptInstance):
    def RunScript(self, lines, sections, grades, specs, marks, webs):
        if not lines:
            return None
        units = grasshopper.document_units(str(Rhino.RhinoDoc.ActiveDoc.ModelUnitSystem))
        ends = [[(p.X, p.Y, p.Z) for p in (line.From, line.To)] for line in lines]
        directions = [None if web is None else [web.X, web.Y, web.Z] for web in webs or ()]
        return grasshopper.frame_from_lines(
            ends, units, specs, section=sections, grade=grades, mark=marks, web_direction=directions
        )
