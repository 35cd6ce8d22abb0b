"""For pvbatch: opens each state file that is named, and saves its picture beside it."""

import pathlib
import sys

from paraview import simple

from random_scenes import open_state
from support import delete_everything

simple._DisableFirstRenderCameraReset()
for state in map(pathlib.Path, sys.argv[1:]):
    simple.SaveScreenshot(str(state.with_name("ranks.png")), open_state(state))
    delete_everything()
