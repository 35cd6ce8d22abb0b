"""Checks the graphics driver."""

from paraview import servermanager

from voxlume import _document


def diagnose() -> str:
    """Compare the two back ends on a few small scenes, and return a text for a bug report."""
    _document.require_server()
    diagnosis = servermanager.CreateProxy("misc", "VoxlumeDiagnosis")
    diagnosis.UpdateVTKObjects()
    diagnosis.InvokeCommand("Run")
    diagnosis.UpdatePropertyInformation()
    return str(diagnosis.GetProperty("Report").GetElement(0))
