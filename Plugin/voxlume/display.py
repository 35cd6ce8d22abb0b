"""Functions on a display. Those that change one set its properties and nothing else."""

from __future__ import annotations

import json
from typing import Any

from paraview import servermanager, simple

from voxlume import _document
from voxlume._document import Path, VoxlumeError
from voxlume.function import TransferFunction

_GRIDS = ("vtkImageData", "vtkRectilinearGrid", "vtkStructuredGrid", "vtkExplicitStructuredGrid",
          "vtkUnstructuredGridBase")


def _require_voxlume(display: Any) -> None:
    if not hasattr(display, "SMProxy") or display.GetProperty("VoxlumeStatus") is None:
        raise VoxlumeError("this is not the display of a volume; pass what voxlume.show returns")


def _set_function(display: Any, text: str) -> None:
    # ParaView's trace takes any backslash before an n for a line break, so these are spelled out.
    display.VoxlumeTransferFunction = text.replace(r"\\", r"\u005c").replace(r"\n", r"\u000a")
    display.VoxlumeClassification = "Features"


def _update(display: Any) -> None:
    """Only a view gives its displays the time."""
    for view in simple.GetViews():
        if display in view.Representations:
            view.Update()


def _set_all_or_none(display: Any, properties: dict[str, Any]) -> None:
    before = {}
    try:
        for name, value in properties.items():
            present = display.GetProperty(name)
            if present is not None:
                before[present.SMProperty] = present.SMProperty.NewInstance()
                before[present.SMProperty].Copy(present.SMProperty)
            setattr(display, name, value)
    except Exception:
        for changed, saved in before.items():
            changed.Copy(saved)
        display.UpdateVTKObjects()
        raise


def _information(display: Any, name: str) -> str:
    """Ask the server, after it has caught up with the pipeline and the properties."""
    _require_voxlume(display)
    if display.Representation != "Voxlume" or not display.Visibility:
        raise VoxlumeError("the display is not showing Voxlume; call voxlume.show first")
    _update(display)
    display.SMProxy.InvokeCommand("VoxlumePrepare")
    display.SMProxy.UpdatePropertyInformation()
    return str(display.SMProxy.GetProperty(name).GetElement(0))


def _find_array(source: Any, name: str) -> tuple[str, str]:
    for association, arrays in (("POINTS", source.PointData), ("CELLS", source.CellData)):
        if name in arrays.keys():
            return association, name
    present = ", ".join(source.PointData.keys() + source.CellData.keys())
    raise VoxlumeError(f'there is no array named "{name}"; choose one of: {present}')


def _display_kind(source: Any, view: Any) -> str | None:
    """None leaves the choice to ParaView, whose own for a mixture of blocks lacks Voxlume."""
    data = source.GetDataInformation().DataInformation
    if data.DataSetTypeIsA("vtkImageData") and not data.DataSetTypeIsA("vtkOverlappingAMR"):
        return "UniformGridRepresentation"
    if not any(data.HasDataSetType(grid) for grid in _GRIDS):
        raise VoxlumeError(f"the source gives a {data.GetDataSetTypeAsString()}, which is no image "
                           "and no mesh with a volume; apply ResampleToImage or Delaunay3D first")
    usual = view.SMProxy.GetRepresentationType(source.SMProxy, source.Port)
    return "UnstructuredGridRepresentation" if usual == "GeometryRepresentation" else None


def show(source: Any = None, function: TransferFunction | str | None = None, *,
         view: Any = None, array: str | None = None, **properties: Any) -> Any:
    """Show an image or a mesh with Voxlume and return its display.

    `function` is a builder or a document's text; without it the display keeps the one it has.
    Further keywords set display properties, such as VoxlumeShade=0.
    """
    _document.require_server()
    source = source or simple.GetActiveSource()
    if source is None:
        raise VoxlumeError("there is no source to show; open a file first")
    text = None if function is None else _document.checked(str(function))
    view = view or simple.GetActiveViewOrCreate("RenderView")
    source.UpdatePipeline(view.ViewTime)
    kind = _display_kind(source, view)
    color_by = None if array is None else _find_array(source, array)

    earlier = servermanager.GetRepresentation(source, view)
    was_visible = earlier is not None and earlier.Visibility
    display = simple.Show(source, view, kind)
    try:
        _require_voxlume(display)
        _set_all_or_none(display, properties)
    except Exception:
        display.Visibility = was_visible
        raise
    if color_by:
        simple.ColorBy(display, color_by)
    if text is not None:
        _set_function(display, text)
    # Again, since the keywords have the last word.
    for name, value in properties.items():
        setattr(display, name, value)
    display.Representation = "Voxlume"
    return display


def status(display: Any) -> dict[str, Any]:
    """What the display last did: see docs/python.md for the keys."""
    result: dict[str, Any] = json.loads(_information(display, "VoxlumeStatus"))
    return result


def function_of(display: Any) -> TransferFunction:
    """The function that the display renders, with the default one written out as features."""
    _require_voxlume(display)
    if display.VoxlumeClassification == "Features":
        try:
            function = TransferFunction.from_json(display.VoxlumeTransferFunction)
            if all(layer.get("features") is not None
                   for layer in [function.document, *function.layers]):
                return function
        except VoxlumeError:
            pass  # The display still renders the last good one.
    text = _information(display, "VoxlumeEffectiveFunction")
    if not text:
        raise VoxlumeError(status(display)["error"])
    return TransferFunction.from_json(text)


def load(display: Any, path: Path, name: str | None = None, offset: float = 0) -> None:
    """Give the display the function in a document or a preset file.

    Of several presets it takes the one called `name`, or else the first. `offset` is the data's
    value for water, for Slicer's CT presets. A broken file leaves the display as it was.
    """
    _require_voxlume(display)
    request = dict(do="import", path=_document.file_name(path), offset=offset)
    presets = _document.serve_presets(request)["presets"]
    needs_range = any(preset.get("fit") == "range" for preset in presets)
    if needs_range and (ranges := status(display)["axis_ranges"]):
        presets = _document.serve_presets({**request, "range": ranges[0]})["presets"]
    chosen = next((preset for preset in presets if name in (None, preset["name"])), None)
    if chosen is None:
        names = ", ".join(preset["name"] for preset in presets)
        raise VoxlumeError(f'{path} has no preset "{name}"; choose one of: {names}')
    try:
        text = _document.read(path)  # A document keeps its own layout.
    except VoxlumeError:
        text = json.dumps(chosen["function"])
    _set_all_or_none(display, chosen["properties"])
    _set_function(display, text)


def save(display: Any, path: Path) -> None:
    """Write the function that the display renders. A failure leaves an existing file whole."""
    _document.write(path, function_of(display).to_json())
