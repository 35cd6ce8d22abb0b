"""NIfTI against nibabel; NRRD and MetaImage against the same patient."""

import gzip
import pathlib
import zlib

import nibabel
import numpy as np
import pytest
from paraview import simple

import voxlume
from scans import affine, noise, refusal, truncate, write_series
from support import data_file, fetch, field

VOLUME = noise((5, 6, 7))
RAS_TO_LPS = np.diag([-1, -1, 1, 1])
PLACE = np.array([[0, -0.8, 0, 4], [0.4, 0, 1.2, -7], [0.3, 0, -1.6, 9], [0, 0, 0, 1]])


def nifti(path, values=VOLUME.T, kind=nibabel.Nifti1Image, place=PLACE):
    nibabel.save(kind(values, place), path)
    return path


def check(path):
    image, source = nibabel.load(path), voxlume.open(path)
    assert np.allclose(field(source, "Intensity"), image.get_fdata().T, rtol=1e-6)
    assert np.allclose(affine(source), RAS_TO_LPS @ image.affine, atol=1e-5)
    return source


@pytest.mark.parametrize("name, kind", [
    ("a.nii", nibabel.Nifti1Image), ("ä b.nii.gz", nibabel.Nifti1Image),
    ("a.nii", nibabel.Nifti2Image),
    ("a.hdr", nibabel.Nifti1Pair), ("a.img.gz", nibabel.Nifti1Pair)])
@pytest.mark.parametrize("dtype", ["i1", "u2", "i4", "f4", "f8"])
def test_nifti_files(tmp_path, name, kind, dtype):
    source = check(nifti(tmp_path / name, VOLUME.T.astype(dtype), kind))
    assert field(source, "Intensity").dtype == dtype


@pytest.mark.parametrize("mirror", [1, -1])
def test_the_sform_comes_before_the_qform(tmp_path, mirror):
    image = nibabel.Nifti1Image(VOLUME.T, None)
    image.set_qform(PLACE @ np.diag([1, 1, mirror, 1]), 1)
    nibabel.save(image, tmp_path / "q.nii")
    check(tmp_path / "q.nii")
    image.set_sform(PLACE + np.eye(4, k=1) * 0.3, 2)
    nibabel.save(image, tmp_path / "s.nii")
    check(tmp_path / "s.nii")


def test_slope_intercept_and_byte_order(tmp_path):
    image = nibabel.Nifti1Image(VOLUME.T * 0.37 - 5, PLACE, nibabel.Nifti1Header(endianness=">"))
    image.set_data_dtype("i2")
    nibabel.save(image, tmp_path / "scaled.nii.gz")
    assert nibabel.load(tmp_path / "scaled.nii.gz").dataobj.slope != 1
    assert np.allclose(field(voxlume.open(tmp_path / "scaled.nii.gz"), "Intensity"),
                       nibabel.load(tmp_path / "scaled.nii.gz").get_fdata().T, atol=1e-4)


def test_the_scale_of_spm(tmp_path):
    nibabel.save(nibabel.Spm2AnalyzeImage(VOLUME.T * 0.001, np.eye(4), dtype="i2"),
                 tmp_path / "a.hdr")
    assert np.allclose(field(voxlume.open(tmp_path / "a.hdr"), "Intensity"), VOLUME * 0.001,
                       atol=1e-4)


def test_rgb(tmp_path):
    colors = noise((5, 6, 7, 3), "u1", 256)
    packed = colors.view([("R", "u1"), ("G", "u1"), ("B", "u1")])[..., 0]
    assert np.array_equal(field(voxlume.open(nifti(tmp_path / "c.nii", packed.T)), "RGB"), colors)


@pytest.mark.parametrize("name", ["t.nii", "t.nii.gz"])
def test_the_fourth_dimension_is_time(tmp_path, name):
    steps = noise((4, 5, 6, 7))
    image = nibabel.Nifti1Image(steps.T, PLACE)
    image.header.set_xyzt_units("mm", "msec")
    image.header["pixdim"][4] = 1500
    nibabel.save(image, tmp_path / name)
    source = voxlume.open(tmp_path / name)
    assert list(source.TimestepValues) == [0, 1.5, 3, 4.5]
    assert simple.GetAnimationScene().EndTime == 4.5
    for time, step in [(1.5, 1), (3.2, 2), (99, 3), (0, 0)]:
        source.UpdatePipeline(time)
        assert np.array_equal(field(source, "Intensity"), steps[step])
    truncate(tmp_path / name, -200)
    assert "truncated" in refusal(tmp_path / name)


def test_left_is_left():
    source = check(data_file("files/avg152T1_RL_nifti.nii.gz"))
    check(data_file("files/atlas.nii.gz"))
    # The authors drew an L and an R on the hemispheres. The R has more strokes, so more voxels.
    values = field(source, "Intensity")
    z, y, x = np.nonzero(values == 255)
    leftwards = (affine(source) @ [x, y, z, np.ones_like(x)])[0]
    assert 0 < 1.3 * (leftwards > 0).sum() < (leftwards < 0).sum()


def test_file_open_takes_nifti_and_leaves_the_rest(tmp_path):
    source = simple.OpenDataFile(str(nifti(tmp_path / "a.nii.gz")))
    assert np.array_equal(field(source, "Intensity"), VOLUME)
    # They are not opened, since the GDAL reader of Debian's ParaView 6.1 crashes on a plain TIFF.
    readers = simple.servermanager.vtkSMProxyManager.GetProxyManager().GetReaderFactory()
    for name in ("frogtissue.mhd", "nuclei.tif"):
        assert readers.CanReadFile(data_file(f"files/{name}"), source.GetSession())
        assert "Voxlume" not in readers.GetReaderName()


def nrrd(path, fields, voxels=b""):
    path.write_bytes(f"NRRD0004\n# a comment\n{fields}\n\n".encode() + voxels)
    return path


def test_one_patient_coincides_in_every_format(tmp_path):
    lps = RAS_TO_LPS @ PLACE @ np.diag([1, 1, -1, 1])
    ras = RAS_TO_LPS @ lps
    write_series(tmp_path / "dicom", VOLUME, [lps[:3] @ (0, 0, z, 1) for z in range(5)],
                 ImageOrientationPatient=[*lps[:3, 0] / 0.5, *lps[:3, 1] / 0.8])
    paths = [tmp_path / "dicom", nifti(tmp_path / "a.nii", place=ras), tmp_path / "a.mha"]
    for space, place in [("left-posterior-superior", lps), ("RAS", ras)]:
        vectors = [str(tuple(column.tolist())) for column in place[:3].T]
        paths.append(nrrd(tmp_path / f"{space}.nrrd", f"""type: short
dimension: 3
space: {space}
sizes: 7 6 5
space directions: {" ".join(vectors[:3])}
endian: big
encoding: gzip
space origin: {vectors[3]}""", gzip.compress(VOLUME.astype(">i2").tobytes())))
    paths[2].write_bytes(f"""ObjectType = Image
NDims = 3
CompressedData = True
TransformMatrix = {" ".join(map(str, (lps[:3, :3] / [0.5, 0.8, 2]).T.ravel()))}
Offset = {" ".join(map(str, lps[:3, 3]))}
ElementSpacing = 0.5 0.8 2
DimSize = 7 6 5
ElementType = MET_SHORT
ElementDataFile = LOCAL
""".encode() + zlib.compress(VOLUME.tobytes()))
    for path in paths:
        source = voxlume.open(path)
        assert np.array_equal(field(source, "Intensity"), VOLUME), path
        assert np.allclose(affine(source), lps, atol=1e-5), path


def test_a_detached_nrrd_with_channels_and_time(tmp_path):
    values = noise((3, 5, 6, 7, 2), "f4")
    (tmp_path / "my voxels.raw").write_bytes(b"skipped" + values.tobytes())
    path = nrrd(tmp_path / "a.nhdr", """type: float
dimension: 5
sizes: 2 7 6 5 3
kinds: list domain domain domain time
spacings: nan 1 2 3 0.5
encoding: raw
byte skip: -1
data file: my voxels.raw""".replace("\n", "\r\n"))
    source = voxlume.open(path)
    source.UpdatePipeline(1)
    assert np.array_equal(field(source, "Channel 2"), values[2, ..., 1])
    assert fetch(source).GetSpacing() == (1, 2, 3)
    (tmp_path / "my voxels.raw").unlink()
    assert "my voxels.raw: there is no such file" in refusal(path)


@pytest.mark.parametrize("fields", [
    "Position = 1 2 3\nElementSize = 2 3 4\nElementByteOrderMSB = True",
    "Origin = 1 2 3\nElementSize = 9 9 9\nElementSpacing = 2 3 4\nHeaderSize = 6",
    "Offset = 1 2 3\nBinaryDataByteOrderMSB = true\nHeaderSize = -1"])
def test_the_synonyms_of_metaimage_read_as_in_paraview(tmp_path, fields):
    (tmp_path / "a.raw").write_bytes(b"header" + VOLUME.tobytes())
    (tmp_path / "a.mhd").write_text(
        f"NDims = 3\nDimSize = {' '.join(map(str, VOLUME.shape[::-1]))}\n{fields}\n"
        "ElementType = MET_SHORT\nElementDataFile = a.raw\n")
    ours = voxlume.open(tmp_path / "a.mhd")
    stock = simple.MetaFileSeriesReader(FileNames=[str(tmp_path / "a.mhd")])
    assert np.array_equal(affine(ours), affine(stock))
    assert np.array_equal(field(ours, "Intensity"), field(stock, "MetaImage"))


def test_the_real_metaimage():
    path = pathlib.Path(data_file("files/frogtissue.mhd"))
    assert field(voxlume.open(path), "Intensity").tobytes() == zlib.decompress(
        path.with_suffix(".zraw").read_bytes())


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz"])
def test_a_file_cut_anywhere_is_named(tmp_path, name):
    path = nifti(tmp_path / name)
    whole = path.read_bytes()
    for length in [*range(2, len(whole), 29), len(whole) - 1]:
        path.write_bytes(whole[:length])
        assert f"{path}: the file is truncated" in refusal(path), length


def test_a_flipped_bit_fails_the_checksum(tmp_path):
    path = nifti(tmp_path / "a.nii")
    packed = bytearray(gzip.compress(path.read_bytes(), 0))
    packed[-40] ^= 1
    path.write_bytes(packed)
    assert "damaged" in refusal(path)


@pytest.mark.parametrize("at, numbers, cause", [
    (42, [30000, 30000, 900], "promises 1620000000352 bytes"), (42, [0], "impossible size"),
    (42, [-3], "negative"), (70, [1], "data type 1"), (280, [0] * 24, "orientation")])
def test_a_header_that_is_wrong(tmp_path, at, numbers, cause):
    path = nifti(tmp_path / "a.nii")
    data = bytearray(path.read_bytes())
    data[at:at + 2 * len(numbers)] = np.array(numbers, "<i2").tobytes()
    path.write_bytes(data)
    assert cause in refusal(path)
