"""The time and peak memory of a command, as a process of its own. It needs a Unix system."""

import os
import subprocess
import sys
import time

PRODUCT = [sys.executable, "-m", "compas_weld"]


def measured(command):
    """Seconds and MB."""
    began = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1, 3):
        sys.exit(f"{command} ended with {process.returncode}")
    return time.perf_counter() - began, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
