import pytest
from paraview import simple

from driver import User


@pytest.fixture
def user():
    user = User()
    yield user
    user.xdotool("mouseup", 1)
    for source in reversed(sorted(simple.GetSources().items(), key=lambda item: int(item[0][1]))):
        simple.Delete(source[1])
    user.finish()
