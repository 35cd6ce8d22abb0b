"""DICOM series, against pydicom."""

import pathlib
import shutil
import subprocess
import zlib

import numpy as np
import pydicom
import pytest
from paraview import simple
from pydicom import uid
from pydicom.encaps import decode_data_sequence, encapsulate

import voxlume
from scans import PATIENT, affine, dicom, item, noise, refusal, save, truncate, write_series
from support import box, data_file, fetch, field

VOLUME = noise((6, 18, 20))


def test_a_folder_or_any_file_gives_real_units_in_patient_coordinates(tmp_path):
    row, column = np.array([0, 0.6, 0.8]), np.array([0, 0.8, -0.6])
    normal = np.cross(row, column)
    files = write_series(tmp_path / "Schädel", VOLUME,
                         [(1, 2, 3) + 2.5 * z * normal for z in range(6)],
                         ImageOrientationPatient=[*row, *column], InstanceNumber=None,
                         RescaleSlope=2, RescaleIntercept=-1024)
    (files[0].parent / "notes.txt").write_text("no image")
    shutil.copy(files[1], files[1].with_name("a copy"))
    for path in (tmp_path, files[0].parent, files[3]):
        scan = voxlume.open(path)
        values = field(scan, "Intensity")
        assert values.dtype == "i2" and np.array_equal(values, 2 * VOLUME - 1024)
        assert np.allclose(affine(scan)[:3].T, [0.5 * row, 0.8 * column, 2.5 * normal, (1, 2, 3)])


@pytest.mark.parametrize("stored, elements, expected", [
    (VOLUME.astype("u2") * 30, {}, VOLUME * 30.0),
    (VOLUME, dict(RescaleSlope=0.25, RescaleIntercept=0.5), VOLUME * 0.25 + 0.5),
    ((VOLUME - 1000) & 0xfff | 0x4000, dict(BitsStored=12), VOLUME - 1000),
    (VOLUME.astype("u1"), {}, VOLUME.astype("u1")),
    (VOLUME.astype("u4") * 4000, {}, VOLUME * 4000.0)])
def test_values_keep_their_range_and_fractions(tmp_path, stored, elements, expected):
    write_series(tmp_path, stored, **elements)
    assert np.array_equal(field(voxlume.open(tmp_path), "Intensity"), expected)


@pytest.mark.parametrize("options", ["--jpeg", "--jpegls", "--j2k", "--rle", "--raw --implicit",
                                     "--deflated", "--jpeg in fragments"])
@pytest.mark.parametrize("frames", [False, True])
def test_other_transfer_syntaxes(tmp_path, options, frames):
    files = write_series(tmp_path, VOLUME) if not frames else [save(dicom(
        VOLUME, NumberOfFrames=6, SOPClassUID=uid.EnhancedCTImageStorage), tmp_path / "all.dcm")]
    for path in files:
        subprocess.run(["gdcmconv", *options.replace("in fragments", "").split(), path, path],
                       check=True)
        if "in fragments" in options:
            data = pydicom.dcmread(path)
            data.PixelData = encapsulate(decode_data_sequence(data.PixelData), 3, has_bot=False)
            save(data, path)
    assert pydicom.dcmread(files[0]).file_meta.TransferSyntaxUID != uid.ExplicitVRLittleEndian
    assert np.array_equal(field(voxlume.open(files[0]), "Intensity"), VOLUME)


def test_a_checksum_after_the_deflated_data_may_begin_as_gzip_does(tmp_path):
    files = write_series(tmp_path, VOLUME)
    for path in files:
        data = pydicom.dcmread(path)
        data.file_meta.TransferSyntaxUID = uid.DeflatedExplicitVRLittleEndian
        stored = save(data, path).read_bytes()
        inflater = zlib.decompressobj(-zlib.MAX_WBITS)
        inflater.decompress(stored[144 + int.from_bytes(stored[140:144], "little"):])
        path.write_bytes(stored[:len(stored) - len(inflater.unused_data)] + b"\x1f" + bytes(7))
    assert np.array_equal(field(voxlume.open(files[0]), "Intensity"), VOLUME)


def test_big_endian_and_files_without_a_preamble(tmp_path):
    for z, pixels in enumerate(VOLUME):
        data = dicom(pixels.astype(">i2") if z % 2 else pixels, ImagePositionPatient=[0, 0, z])
        if z % 2:
            data.file_meta.TransferSyntaxUID, data.is_little_endian = uid.ExplicitVRBigEndian, False
            save(data, tmp_path / f"I{z}")
        else:
            del data.file_meta
            data.is_implicit_VR = True
            data.save_as(tmp_path / f"I{z}")
    assert np.array_equal(field(voxlume.open(tmp_path), "Intensity"), VOLUME)


@pytest.mark.parametrize("planar", [0, 1])
@pytest.mark.parametrize("compression", ["", "--rle", "--jpeg"])
def test_colours(tmp_path, planar, compression):
    colors = noise((2, 18, 20, 3), "u1", 256)
    for z, pixels in enumerate(colors):
        path = save(dicom(pixels, SamplesPerPixel=3, PlanarConfiguration=planar, InstanceNumber=z,
                          SOPClassUID=uid.SecondaryCaptureImageStorage,
                          PixelData=np.moveaxis(pixels, 2, 0 if planar else 2).tobytes()),
                    tmp_path / f"{z}.dcm")
        if compression:
            subprocess.run(["gdcmconv", compression, path, path], check=True)
    assert np.array_equal(field(voxlume.open(tmp_path), "RGB"), colors)


def test_an_enhanced_file_has_a_place_a_scale_and_a_time_for_each_frame(tmp_path):
    places = [(2, 1), (0, 2), (1, 1), (2, 2), (0, 1), (1, 2)]
    groups = [item(PlanePositionSequence=[item(ImagePositionPatient=[3 * x, 7, 9])],
                   FrameContentSequence=[item(TemporalPositionIndex=time)],
                   PixelValueTransformationSequence=[item(RescaleSlope=x + 1, RescaleIntercept=0)])
              for x, time in places]
    shared = item(PixelMeasuresSequence=[item(PixelSpacing=[2, 1])],
                  PlaneOrientationSequence=[item(ImageOrientationPatient=[0, 1, 0, 0, 0, 1])])
    scan = voxlume.open(save(dicom(
        VOLUME, NumberOfFrames=6, PixelSpacing=None, ImageOrientationPatient=None,
        PerFrameFunctionalGroupsSequence=groups, SharedFunctionalGroupsSequence=[shared]),
        tmp_path / "enhanced"))
    assert np.allclose(affine(scan)[:3].T, [(0, 1, 0), (0, 0, 2), (3, 0, 0), (0, 7, 9)])
    for time in (1, 2):
        scan.UpdatePipeline(scan.TimestepValues[time - 1])
        assert np.array_equal(field(scan, "Intensity"),
                              [VOLUME[places.index((x, time))] * (x + 1) for x in range(3)])


def test_tilt_and_uneven_distances_give_the_true_shape(tmp_path):
    column = np.array([0, np.cos(0.35), -np.sin(0.35)])
    positions = np.array([(0, 0, z) for z in (0, 1, 2, 4.5, 9, 13.5)])
    rows, columns = np.indices((18, 20))
    points = (positions[:, None, None] + 0.8 * rows[..., None] * column
              + columns[..., None] * np.array([0.5, 0, 0]))
    slope = np.array([20, 50, 100])
    write_series(tmp_path, np.round(points @ slope).astype("i2"), positions,
                 ImageOrientationPatient=[1, 0, 0, *column.round(8)])
    scan = voxlume.open(tmp_path)
    values = field(scan, "Intensity")
    indices = np.stack([*np.indices(values.shape)[::-1], np.ones(values.shape)], -1)
    assert np.abs(values - (indices @ affine(scan)[:3].T) @ slope).max() <= 1
    assert "tilted by 20.1" in scan.Summary and "6 slices at uneven distances" in scan.Summary


def test_the_real_tilted_ct():
    folder = pathlib.Path(data_file("files/ct_tilted"))
    slices = sorted((pydicom.dcmread(path) for path in folder.iterdir()),
                    key=lambda data: data.ImagePositionPatient[2])
    scan = voxlume.open(folder)
    values, hidden = field(scan, "Intensity"), field(scan, "vtkGhostType") != 0
    ends = [affine(scan) @ (0, 0, z, 1) for z in (0, len(values) - 1)]
    assert ends[1][2] - ends[0][2] == pytest.approx(152, abs=0.1)
    for z in (0, -1):
        data = slices[z]
        assert np.allclose(ends[z][:3], data.ImagePositionPatient)
        assert np.array_equal(values[z],
                              data.pixel_array * data.RescaleSlope + data.RescaleIntercept)
        assert np.array_equal(hidden[z], data.pixel_array == -1500)
    assert np.allclose(affine(scan)[:3, 1],
                       np.array(data.ImageOrientationPatient[3:]) * data.PixelSpacing[0])


def test_padding_is_absent_and_is_not_mixed_into_its_neighbours(tmp_path, plain_stage):
    volume = np.full((4, 18, 20), 100, "i2")
    volume[::2, :, :8] = -2000
    volume[0, 0, 0] = -1995
    files = write_series(tmp_path, volume, [(0, 0, z) for z in (0, 1, 4, 9)])
    for path in files:
        data = pydicom.dcmread(path)
        data.add_new("PixelPaddingValue", "SS", -2000)
        data.add_new("PixelPaddingRangeLimit", "SS", -1990)
        save(data, path)
    scan = voxlume.open(tmp_path)
    assert set(field(scan, "Intensity")[field(scan, "vtkGhostType") == 0]) == {100}
    plain_stage.show(scan, box((-3000, 0), opacity=1))
    plain_stage.look()
    assert plain_stage.picture().max() == 0


def test_series_are_listed_and_chosen(tmp_path, errors):
    write_series(tmp_path, VOLUME)
    small = write_series(tmp_path, VOLUME[:3] + 1, name="b{}", SeriesInstanceUID="1.2.9",
                         SeriesNumber=2)
    write_series(tmp_path, VOLUME[:1], name="scout", ImageOrientationPatient=[0, 1, 0, 0, 0, -1])
    report = dicom(VOLUME[0], SOPClassUID=uid.BasicTextSRStorage, Rows=None, Columns=None)
    del report.PixelData
    save(report, tmp_path / "report.dcm")
    names = voxlume.series(tmp_path)
    assert names == ["Series 4: CT, 20 x 18 x 6", "Series 2: CT, 20 x 18 x 3",
                     "Series 4: CT, 20 x 18 x 1"]
    for scan in (voxlume.open(tmp_path, 2), voxlume.open(tmp_path, names[1]),
                 voxlume.open(small[0])):
        assert np.array_equal(field(scan, "Intensity"), VOLUME[:3] + 1)
    scan = voxlume.open(tmp_path)
    assert np.array_equal(field(scan, "Intensity"), VOLUME)
    scan.Series = names[2]
    assert field(scan, "Intensity").shape == (1, 18, 20)
    assert "choose one of: Series 4" in refusal(tmp_path, series=7)
    assert "holds no image" in refusal(tmp_path / "report.dcm")


def test_phase_is_a_series_and_rounded_positions_are_even(tmp_path):
    positions = [(0, 0, round(0.625 * z, 1)) for z in range(6)]
    for part, values in (("M", VOLUME), ("P", -VOLUME)):
        write_series(tmp_path, values, positions, part + "{}",
                     ImageType=["ORIGINAL", "PRIMARY", part])
    scan = voxlume.open(tmp_path / "P0")
    assert np.array_equal(field(scan, "Intensity"), -VOLUME) and "one of 2 series" in scan.Summary
    (tmp_path / "P6").touch()
    assert "P6: the file is truncated" in refusal(tmp_path)


def test_a_state_reopens_the_series_and_holds_nothing_of_the_patient(tmp_path):
    write_series(tmp_path / "scan", VOLUME)
    write_series(tmp_path / "scan", VOLUME[:3] + 1, name="b{}", SeriesInstanceUID="1.9",
                 SeriesNumber=2)
    scan = voxlume.open(tmp_path / "scan", 2, spacing=(0, 0, 7))
    fields = fetch(scan).GetFieldData()
    words = fields.GetAbstractArray("VoxlumeModality")
    assert fields.GetNumberOfArrays() == 1
    assert [words.GetValue(i) for i in range(words.GetNumberOfValues())] == [
        "CT", *scan.PointData.keys()]
    simple.SaveState(str(tmp_path / "state.pvsm"))
    assert PATIENT[:6] not in (tmp_path / "state.pvsm").read_text()
    simple.Delete(scan)
    simple.LoadState(str(tmp_path / "state.pvsm"))
    again = simple.FindSource("scan")
    assert np.array_equal(field(again, "Intensity"), VOLUME[:3] + 1)
    assert fetch(again).GetSpacing() == (0.5, 0.8, 7)


@pytest.mark.parametrize("numbered", [{}, dict(InstanceNumber=None)])
def test_a_missing_slice_is_named_and_can_be_filled(tmp_path, numbered):
    files = write_series(tmp_path, 2 * VOLUME, **numbered)
    files[2].unlink()
    expected = f"{files[1]}: a slice is missing between this file and {files[3].name}"
    assert expected in refusal(tmp_path)
    filled = field(voxlume.open(tmp_path, fill_gaps=True), "Intensity")
    assert np.array_equal(filled[2], VOLUME[1] + VOLUME[3])


@pytest.mark.parametrize("compression", ["--raw", "--jpeg", "--j2k", "--deflated"])
def test_a_file_cut_anywhere_is_named(tmp_path, compression):
    last = write_series(tmp_path, VOLUME[:3], name="{}.dcm",
                        ReferencedImageSequence=[item(Rows=1)])[-1]
    subprocess.run(["gdcmconv", compression, last, last], check=True)
    whole = last.read_bytes()
    for length in [*range(0, 720, 11), *range(720, len(whole) - 16, 97)]:
        last.write_bytes(whole[:length])
        message = refusal(tmp_path)
        assert message.startswith(str(last)) and "truncated" in message, length


@pytest.mark.parametrize("options", ["--raw --implicit", "--rle"])
def test_damaged_headers_never_end_the_process(tmp_path, options):
    path = save(dicom(VOLUME[0], ReferencedImageSequence=[item(Rows=1)]), tmp_path / "a.dcm")
    subprocess.run(["gdcmconv", *options.split(), path, path], check=True)
    whole, random, refused = np.fromfile(path, "u1"), np.random.default_rng(3), 0
    for _ in range(200):
        damaged = whole.copy()
        damaged[random.integers(132, 700, 2)] = random.choice([0, 255, 77], 2)
        damaged.tofile(path)
        try:
            simple.Delete(voxlume.open(path))
        except voxlume.VoxlumeError as error:
            assert str(error).startswith(str(tmp_path))
            refused += 1
    assert 20 < refused < 180


def test_a_header_that_promises_too_much(tmp_path):
    path = save(dicom(VOLUME[0], Rows=60000, Columns=60000), tmp_path / "large.dcm")
    assert "promises 7200000000 bytes of pixels, and it holds 720" in refusal(path)
    path = save(dicom(VOLUME, NumberOfFrames=7), path)
    assert "truncated" in refusal(path)


def test_the_source_reports_one_error_and_gives_nothing(tmp_path, errors):
    files = write_series(tmp_path, VOLUME)
    scan = simple.VoxlumeReader(FileName=str(tmp_path))
    truncate(files[4], -5)
    assert fetch(scan).GetNumberOfPoints() == 0
    assert f"{files[4]}: the file is truncated" in errors.take_one()
