import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkOutputWindow
from vtkmodules.util.misc import calldata_type
from vtkmodules.util.vtkConstants import VTK_STRING

from support import Stage, delete_everything

simple._DisableFirstRenderCameraReset()


class Messages(list):
    def take(self):
        taken = self[:]
        self.clear()
        return taken

    def take_one(self):
        assert len(self) == 1, self.take()
        return self.pop()


@pytest.fixture(autouse=True)
def errors():
    """VTK's errors and warnings. A test fails on any that it does not take."""
    messages = Messages()

    @calldata_type(VTK_STRING)
    def record(_source, _event, text):
        messages.append(text)

    window = vtkOutputWindow.GetInstance()
    tags = [window.AddObserver(event, record) for event in ("ErrorEvent", "WarningEvent")]
    yield messages
    delete_everything(views=False)
    for tag in tags:
        window.RemoveObserver(tag)
    assert not messages


@pytest.fixture
def plain_stage(errors):
    stage = Stage()
    yield stage
    simple.Delete(stage.view)


@pytest.fixture(params=["OpenGL", "CPU"])
def stage(request, plain_stage):
    """A test that takes this runs on both back ends."""
    plain_stage.defaults["VoxlumeBackend"] = request.param
    return plain_stage
