"""Check the welded joints of a steel building. COMPAS imports this for every user, so it loads nothing heavy."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from compas_weld.api import Results, check
    from compas_weld.errors import InputError

__version__ = "0.1.0"
__all__ = ["InputError", "Results", "check"]
__all_plugins__ = ["compas_weld.scene"]

_HOMES = {"InputError": "errors", "Results": "api", "check": "api"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(importlib.import_module(f"{__name__}.{_HOMES[name]}"), name)
