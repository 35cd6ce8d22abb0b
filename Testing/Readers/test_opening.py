"""What voxlume.open does with any path, and the reader's part in the pipeline."""

import os

import numpy as np
import pytest
import tifffile
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLRectilinearGridReader

import voxlume
from scans import noise, refusal, truncate
from support import ROOT, blobs, data_file, fetch, field, source

FILES = ["RectGrid2.vtk", "atlas.nii.gz", "avg152T1_RL_nifti.nii.gz", "chromosomes.tif",
         "ct_tilted", "cth.vtr", "enzo", "frogtissue.mhd", "kitchen.vtk", "nuclei.tif",
         "two_channels.tif"]


def stock_reader_fails(path, errors):
    """Whether it reads appended data depends on the build of Expat."""
    reader = vtkXMLRectilinearGridReader()
    reader.SetFileName(path)
    reader.Update()
    return bool(errors.take())


@pytest.mark.parametrize("name", FILES)
def test_every_real_file_is_a_volume_from_all_sides(plain_stage, errors, name):
    path = data_file(f"files/{name}")
    if name == "cth.vtr" and stock_reader_fails(path, errors):
        assert "appended data" in refusal(path)
        return
    data = voxlume.open(path)
    plain_stage.show(data, VoxlumeResampleBudget=0.3)
    for direction in [(1, 0, 0.01), (0, 1, 0.01)]:
        plain_stage.look(direction, parallel=True)
        covered = plain_stage.picture()[..., 3] > 0.02
        assert covered.any(axis=0).sum() > 6 and covered.any(axis=1).sum() > 6


def test_amr_comes_with_all_levels():
    data = voxlume.open(data_file("files/enzo/moving7_0010.hierarchy")).GetClientSideObject()
    tree = data.GetOutputDataObject(0)
    assert tree.GetDataSet(tree.GetNumberOfLevels() - 1, 0).GetCellData().HasArray("Density")


@pytest.mark.parametrize("name, options", [("a.vti", dict(DataMode="Binary")), ("a.vtk", {})])
def test_other_formats_go_to_paraviews_readers(tmp_path, name, options):
    simple.SaveData(str(tmp_path / name), source(blobs()), **options)
    (tmp_path / "notes.txt").write_text("a, b")
    for path in (tmp_path / name, tmp_path):
        opened = voxlume.open(path)
        assert np.array_equal(field(opened, "Density"), blobs())
        assert simple.GetActiveSource() == opened == simple.FindSource(name)
        simple.Delete(opened)
    assert "takes no series" in refusal(tmp_path / name, spacing=(1, 2, 3))
    truncate(tmp_path / name, (tmp_path / name).stat().st_size // 2)
    assert f"{tmp_path / name}: ParaView cannot read it" in refusal(tmp_path / name)


def test_paths_without_a_volume(tmp_path):
    assert "no such file" in refusal(tmp_path / "nothing.nii")
    assert "no DICOM files and no numbered pictures" in refusal(tmp_path)
    assert "empty" in refusal("") and "one path" in refusal([tmp_path])
    assert "three numbers" in refusal(tmp_path, spacing=2)
    os.mkfifo(tmp_path / "pipe.nii")
    assert "not a file" in refusal(tmp_path / "pipe.nii")
    assert "has a reader" in refusal(ROOT / "LICENSE")
    for name in "ab":
        simple.SaveData(str(tmp_path / f"{name}.stl"), simple.Sphere())
    assert "no volume" in refusal(tmp_path / "a.stl")
    assert "several data sets, such as a.stl and b.stl" in refusal(tmp_path)


@pytest.fixture
def stack(tmp_path):
    values = noise((200, 12, 14), "u2")
    tifffile.imwrite(tmp_path / "a.tif", values)
    return values, simple.VoxlumeReader(FileName=str(tmp_path / "a.tif"))


def test_only_the_extent_that_is_asked_for_is_read(stack):
    values, reader = stack[0], stack[1].GetClientSideObject()
    reader.UpdateExtent([2, 9, 3, 5, 10, 30])
    assert np.array_equal(vtk_to_numpy(reader.GetOutput().GetPointData().GetScalars()),
                          values[10:31, 3:6, 2:10].ravel())


def test_progress_is_reported_and_reading_can_be_cancelled(stack):
    values, proxy = stack
    reader, seen = proxy.GetClientSideObject(), []

    def cancel(*_):
        seen.append(reader.GetProgress())
        reader.SetAbortExecute(seen[-1] > 0.3)

    tag = reader.AddObserver("ProgressEvent", cancel)
    assert fetch(proxy).GetNumberOfPoints() == 0 and len(seen) > 2
    reader.RemoveObserver(tag)
    proxy.FillGaps = 1
    assert np.array_equal(field(proxy, "Intensity"), values)
