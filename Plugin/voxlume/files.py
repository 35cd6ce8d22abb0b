"""Opens files and folders as volumes."""

from __future__ import annotations

from typing import Any, Sequence

from paraview import servermanager, simple

from voxlume import _document
from voxlume._document import Path, VoxlumeError


def _run(opener: Any, command: str, path: Path) -> None:
    if isinstance(path, (list, tuple)):
        raise VoxlumeError("give one path: the folder, or any one file of the series")
    name = _document.file_name(path)
    if "\0" in name:
        raise VoxlumeError("the file name holds a zero character")
    opener.UpdateVTKObjects()
    opener.GetProperty(command).SetElement(0, name)
    opener.UpdateVTKObjects()
    opener.UpdatePropertyInformation()
    _document.raise_error_of(opener)


def _checked_spacing(spacing: Sequence[float]) -> list[float]:
    try:
        steps = [float(step) for step in spacing]
    except (TypeError, ValueError):
        steps = []
    if len(steps) != 3 or not all(0 <= step < float("inf") for step in steps):
        raise VoxlumeError(f"the spacing must be three numbers, none negative; got {spacing}")
    return steps


def _new_opener() -> Any:
    _document.require_server()
    return servermanager.CreateProxy("misc", "VoxlumeOpener")


def series(path: Path) -> list[str]:
    """The names of the series at a path, with the default first. Reads the headers alone."""
    opener = _new_opener()
    _run(opener, "Inspect", path)
    names = opener.GetProperty("SeriesNames")
    return [names.GetElement(index) for index in range(names.GetNumberOfElements())]


def open(path: Path, series: str | int | None = None, *, spacing: Sequence[float] | None = None,
         fill_gaps: bool = False) -> Any:
    """Read a file, a folder or one file of a series, and return its source.

    `series` is a name that `voxlume.series` lists, or the number in one. `spacing` replaces the
    file's, and `fill_gaps` accepts a series with missing slices.
    """
    opener = _new_opener()
    opener.GetProperty("Series").SetElement(0, "" if series is None else str(series))
    opener.GetProperty("FillGaps").SetElement(0, bool(fill_gaps))
    if spacing is not None:
        opener.GetProperty("Spacing").SetElements3(*_checked_spacing(spacing))
    _run(opener, "Open", path)
    source = servermanager._getPyProxy(
        opener.GetSession().GetRemoteObject(opener.GetProperty("SourceId").GetElement(0)),
        opener.GetProperty("Port").GetElement(0))
    simple.SetActiveSource(source)
    if "TimestepValues" in source.ListProperties() and source.TimestepValues:
        simple.GetAnimationScene().UpdateAnimationUsingDataTimeSteps()
    return source
