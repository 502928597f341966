"""The design-review report: one HTML file that needs nothing else."""

from compas_weld.writers.report.page import write_report

__all__ = ["write_report"]
