"""Every source and filter of ours, with its defaults, through ParaView's own Show()."""

import pytest
from paraview import simple

from catalogue import LINES_AS, NEEDS, our_proxies, sample_file
from support import blobs, fetch, source


@pytest.mark.parametrize("group, name, label", our_proxies())
def test_it_draws_something(plain_stage, tmp_path, group, name, label):
    if group == "sources":
        result = getattr(simple, name)(**(
            dict(FileName=sample_file(tmp_path)) if "Reader" in name else {}))
    else:
        volume = simple.VoxlumePhantom(Kind=NEEDS.get(name, "Vessel Tree"), Resolution=32)
        volume.UpdatePipeline()  # Defaults such as a threshold come from its range.
        inputs = {LINES_AS[name]: simple.CurveSkeleton(volume)} if name in LINES_AS else {}
        result = getattr(simple, name)(**{"Input": volume, **inputs})
    if name == "SkeletonSummary":
        assert fetch(result).GetNumberOfRows() > 0
        return
    display = simple.Show(result, plain_stage.view)
    plain_stage.look((0.2, -0.4, 1))
    assert (plain_stage.picture()[..., 3] > 0.05).sum() > 40
    assert display.Representation == "Voxlume" or name in (
        "JointHistogram", "CurveSkeleton", "PathFrames")


def test_a_flat_result_is_a_slice_until_voxlume_is_asked_for(plain_stage):
    display = simple.Show(simple.BoundaryAttributes(source(blobs()[16:17])), plain_stage.view)
    assert display.Representation == "Slice"
    display.Representation = "Voxlume"
    plain_stage.look((0, 0, 1), (0, 1, 0))
    assert plain_stage.picture()[..., 3].max() > 0.1 and display.Representation == "Voxlume"
