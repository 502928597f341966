"""Write files so that they appear whole or not at all, and earlier ones survive any failure."""

from __future__ import annotations

import contextlib
import importlib
import importlib.util
import io
import os
import re
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, BinaryIO, Callable, Optional

from compas_weld import forked
from compas_weld.errors import InputError

if TYPE_CHECKING:
    from compas_weld.review.review import Review

Progress = Optional[Callable[[Iterable[Any], str], Iterable[Any]]]

# Format -> file name, module and function. A writer is imported only when it is asked for.
FORMATS = {
    "ifc": ("{stem}.checked.ifc", "ifc.annotated", "write_ifc"),
    "json": ("results.json", "results_json", "write_json"),
    "html": ("report.html", "report", "write_report"),
    "bcf": ("issues.bcf", "bcf.topics", "write_bcf"),
    "xlsx": ("weld-schedule.xlsx", "schedule.workbook", "write_schedule"),
    "compas": ("{stem}.checked.json", "compas.frame", "write_compas"),
    "3dm": ("{stem}.checked.3dm", "rhino", "write_3dm"),
}
DEFAULT_FORMATS = ("ifc", "json", "html", "bcf", "xlsx")
_ARCHIVES = (".xlsx", ".bcf")
# These take about as long as the others.
_FORKED_FORMATS = ("json", "bcf", "xlsx")
_FEWEST_RESULTS, _MOST_VERDICTS = 300, 1000
_BUFFER = 1 << 18
# File systems allow 255 bytes in a name.
_STEM_BYTES = 230


def chosen_formats(formats: str | Iterable[str] | None) -> list[str]:
    """Format names from a list or from text such as `ifc,json`."""
    if formats is None:
        return list(DEFAULT_FORMATS)
    words = formats.replace(",", " ").split() if isinstance(formats, str) else formats
    names = list(dict.fromkeys(str(word).lower() for word in words))
    unknown = next((name for name in names if name not in FORMATS), None)
    if unknown is not None or not names:
        cause = f"{unknown!r} is not a format" if names else "no format is named"
        raise InputError("formats", f"{cause}; choose among {', '.join(FORMATS)}")
    if "3dm" in names and not importlib.util.find_spec("rhino3dm"):
        raise InputError("formats", "3dm needs the package rhino3dm; install it, or compas_weld's extra `rhino`")
    return names


def safe_stem(name: str) -> str:
    """A model's name as part of a file name. The name of a Graph can be any text."""
    stem = re.sub(r"[\x00-\x1f/\\]" if os.name != "nt" else r'[\x00-\x1f/\\:*?"<>|]', "_", name)[:_STEM_BYTES]
    while len(stem.encode("utf-8", "replace")) > _STEM_BYTES:
        stem = stem[:-1]
    return stem or "model"


def output_paths(folder: Path, stem: str, formats: Iterable[str]) -> dict[str, Path]:
    return {name: folder / FORMATS[name][0].format(stem=safe_stem(stem)) for name in formats}


def input_paths(*inputs: Any) -> list[Path]:
    """Those of a run's inputs that are files."""
    return [Path(os.path.abspath(item)) for item in inputs if isinstance(item, (str, os.PathLike))]


def check_targets(paths: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Refuse, before any work is done, what could not be written or would replace an input."""
    sources = [path for path in inputs if os.path.exists(path)]
    for path in paths:
        real = os.path.realpath(path)
        if os.path.exists(real):
            if not os.path.isfile(real):
                raise InputError(path, "this is a folder or a device, so the output cannot be written there")
            if any(os.path.samefile(real, source) for source in sources):
                raise InputError(path, "this is an input, and would be overwritten; write to another place")
        nearest = next((parent for parent in path.parents if os.path.exists(parent)), None)
        if nearest is not None and not os.path.isdir(nearest):
            raise InputError(nearest, "this is a file, not a folder")


def _writer_of(name: str) -> Callable[[Review, BinaryIO], None]:
    _, module, function = FORMATS[name]
    return getattr(importlib.import_module(f"compas_weld.writers.{module}"), function)


def write_outputs(
    review: Review,
    paths: Mapping[str, Path],
    inputs: Iterable[Path] = (),
    progress: Progress = None,
    may_fork: bool = False,
) -> list[Path]:
    """Write each format to its path. Only a process that is ours alone `may_fork`."""

    def write(name: str, stream: BinaryIO) -> None:
        _writer_of(name)(review, stream)

    aside = []
    if may_fork and len(paths) > 1 and _worth_forking(review) and forked.can_fork():
        aside = [path for name, path in paths.items() if name in _FORKED_FORMATS]
    return write_files({path: partial(write, name) for name, path in paths.items()}, inputs, progress, aside)


def _worth_forking(review: Review) -> bool:
    """A small model gains nothing. The child copies the verdicts that it reads, so many would double the memory."""
    results = review.results
    return len(results) >= _FEWEST_RESULTS and len({id(result.verdict) for result in results}) <= _MOST_VERDICTS


def write_files(
    writers: Mapping[Path, Callable[[BinaryIO], object]],
    inputs: Iterable[Path] = (),
    progress: Progress = None,
    aside: Sequence[Path] = (),
) -> list[Path]:
    """Write every file under a temporary name, then put them all in place. A child process writes those `aside`."""
    check_targets(writers, inputs)
    new_folders = sorted({p for path in writers for p in path.parents if not os.path.exists(p)}, reverse=True)
    drafts = {path: _beside(path) for path in writers}

    def write_all(paths: Iterable[Path]) -> None:
        for path in paths:
            _write_draft(path, drafts[path], writers[path])

    try:
        own = [path for path in writers if path not in aside]
        child = forked.meanwhile(partial(write_all, aside), holding=list(writers))
        with child if aside else contextlib.nullcontext(lambda: True) as succeeded:
            write_all(progress(own, "Writing") if progress else own)
            write_all(() if succeeded() else aside)
            _publish(drafts)
    except BaseException:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()
        for folder in new_folders:
            with contextlib.suppress(OSError):
                folder.rmdir()
        raise
    return list(writers)


def _write_draft(path: Path, draft: Path, write: Callable[[BinaryIO], object]) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.unlink(missing_ok=True)
        with open(draft, "xb", buffering=_BUFFER) as stream:
            # A zip archive that meets a full disk prints a traceback when it is collected.
            if path.suffix.lower() in _ARCHIVES:
                write(buffer := io.BytesIO())
                stream.write(buffer.getbuffer())
            else:
                write(stream)
    except Exception as error:
        # Libraries wrap the errors of their own temporary files.
        cause = error if isinstance(error, OSError) else error.__context__
        if isinstance(cause, OSError):
            raise _unwritable(path, cause) from None
        raise


def _beside(path: Path) -> Path:
    return path.with_name(f".compas-weld-{os.urandom(6).hex()}.tmp")


def _unwritable(path: Path, error: OSError) -> InputError:
    hint = "; close it if another program has it open" if isinstance(error, PermissionError) and os.name == "nt" else ""
    return InputError(path, f"the file cannot be written ({error.strerror or error}){hint}")


def _publish(drafts: Mapping[Path, Path]) -> None:
    """All or none: a schedule that Excel holds open must not end up beside the report of a newer run."""
    earlier: dict[Path, Path | None] = {}
    try:
        for path, draft in drafts.items():
            try:
                kept = earlier[path] = _beside(path) if os.path.lexists(path) else None
                if kept:
                    try:
                        os.link(path, kept)
                    except OSError:
                        os.replace(path, kept)
                os.replace(draft, path)
            except OSError as error:
                raise _unwritable(path, error) from None
    except BaseException:
        for path, kept in earlier.items():
            with contextlib.suppress(OSError):
                if kept is None:
                    path.unlink()
                elif os.path.exists(path) and os.path.samefile(kept, path):
                    kept.unlink()
                else:
                    os.replace(kept, path)
        raise
    for kept in filter(None, earlier.values()):
        with contextlib.suppress(OSError):
            kept.unlink()
