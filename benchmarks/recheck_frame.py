"""Time the re-check of a COMPAS frame in a running process, as when a slider moves.

Every step changes the spans and the welds, so that no verdict of an earlier step can be reused.
"""

import statistics
import time

import compas_weld
from compas_weld.builders import gable_hall, multistorey_frame

STEPS = 20


def building(step):
    spans = [6.0 + 0.013 * step] * 2, [7.2 + 0.011 * step] * 6
    return multistorey_frame(*spans, heights=[4.0] * 4, flange_leg_mm=9 + step / 4, web_leg_mm=7)


def hall(step):
    return gable_hall(pitch=5 + step * 0.7, bays=49, secondary=False, flange_leg_mm=9 + step / 4, web_leg_mm=7)


def uneven_building(step):
    """Each bay has a span of its own, so few joints are alike."""
    spans = [6.0 + 0.013 * step, 6.9 + 0.013 * step], [5.4 + 0.37 * i + 0.011 * step for i in range(6)]
    return multistorey_frame(*spans, heights=[4.0] * 4, flange_leg_mm=9 + step / 4, web_leg_mm=7)


def main():
    for build in (hall, building, uneven_building):
        compas_weld.check(build(STEPS))
        wall, processor = [], []
        for step in range(STEPS):
            frame = build(step)
            began = time.perf_counter(), time.process_time()
            results = compas_weld.check(frame)
            results.annotate()
            wall.append(1000 * (time.perf_counter() - began[0]))
            processor.append(1000 * (time.process_time() - began[1]))
        joints = frame.attributes["weld_check_summary"]["joints"]
        print(
            f"{build.__name__:16} {joints} joints: median {statistics.median(wall):.0f} ms, "
            f"slowest {max(wall):.0f} ms, median processor time {statistics.median(processor):.0f} ms"
        )


if __name__ == "__main__":
    main()
