"""Stacks of pictures, against tifffile and Pillow."""

import numpy as np
import pytest
import tifffile
from PIL import Image

import voxlume
from scans import noise, refusal, truncate
from support import data_file, fetch, field

VOLUME = noise((7, 35, 41), "u2")
HYPERSTACK = noise((3, 5, 2, 9, 11), "u2")  # time, z, channel, y, x


@pytest.mark.parametrize("options", [
    {}, dict(metadata=None), dict(byteorder=">"), dict(bigtiff=True, rowsperstrip=4, metadata=None),
    dict(compression="zlib"), dict(tile=(16, 16), byteorder=">")], ids=str)
@pytest.mark.parametrize("dtype", ["u1", "i2", "f4"])
def test_pages(tmp_path, options, dtype):
    tifffile.imwrite(tmp_path / "a.tif", VOLUME.astype(dtype), **options)
    values = field(voxlume.open(tmp_path / "a.tif"), "Intensity")
    assert values.dtype == dtype and np.array_equal(values, VOLUME.astype(dtype))


def test_colours_bits_and_other_compressions(tmp_path):
    path, colors = tmp_path / "a.tif", noise((5, 20, 21, 3), "u1", 256)
    for planar in (False, True):
        tifffile.imwrite(path, np.moveaxis(colors, 3, 1 if planar else 3), photometric="rgb",
                         planarconfig="separate" if planar else "contig")
        assert np.array_equal(field(voxlume.open(path), "RGB"), colors)
    for values, compression in [(VOLUME > 999, "group4"), (VOLUME, "tiff_lzw")]:
        pages = [Image.fromarray(page) for page in values]
        pages[0].save(path, save_all=True, append_images=pages[1:], compression=compression)
        assert np.array_equal(field(voxlume.open(path), "Intensity"), values)


def check_hyperstack(source, names=("Channel 1", "Channel 2")):
    for step, time in enumerate(source.TimestepValues):
        source.UpdatePipeline(time)
        for channel, name in enumerate(names):
            assert np.array_equal(field(source, name), HYPERSTACK[step, :, channel])
    assert step == 2


@pytest.mark.parametrize("options",
                         [{}, dict(truncate=True, byteorder=">"), dict(compression="zlib")])
def test_imagej(tmp_path, options):
    tifffile.imwrite(tmp_path / "a.tif", HYPERSTACK, imagej=True, resolution=(4, 2), **options,
                     metadata=dict(axes="TZCYX", spacing=3, unit="micron", finterval=0.5))
    source = voxlume.open(tmp_path / "a.tif")
    check_hyperstack(source)
    assert list(source.TimestepValues) == [0, 0.5, 1] and "0.25 x 0.5 x 3 um" in source.Summary


@pytest.mark.parametrize("axes", ["TZCYX", "CTZYX", "ZCTYX"])
@pytest.mark.parametrize("ome", [True, False])
def test_ome_and_named_axes(tmp_path, axes, ome):
    tifffile.imwrite(tmp_path / "a.tif", np.einsum(f"TZCYX->{axes}", HYPERSTACK), ome=ome,
                     photometric="minisblack", metadata=dict(
                         axes=axes, PhysicalSizeX=0.2, PhysicalSizeY=0.3, PhysicalSizeZ=900,
                         PhysicalSizeZUnit="nm", Channel=dict(Name=["DAPI", "GFP"])))
    source = voxlume.open(tmp_path / "a.tif")
    check_hyperstack(source, ("DAPI", "GFP") if ome else ("Channel 1", "Channel 2"))
    assert fetch(source).GetSpacing() == pytest.approx((0.2, 0.3, 0.9) if ome else (1, 1, 1))


def test_ome_with_several_images_or_files(tmp_path):
    with tifffile.TiffWriter(tmp_path / "two.ome.tif") as writer:
        for values in (VOLUME[:5, :9], VOLUME):
            writer.write(values, metadata=dict(axes="ZYX"))
    assert np.array_equal(field(voxlume.open(tmp_path / "two.ome.tif"), "Intensity"), VOLUME)
    assert np.array_equal(field(voxlume.open(tmp_path / "two.ome.tif", 1), "Intensity"),
                          VOLUME[:5, :9])
    parts = "".join(f'<TiffData FirstC="{c}"><UUID FileName="{name}.tif">urn:{c}</UUID></TiffData>'
                    for c, name in enumerate(["red", "green"]))
    for c, name in enumerate(["red", "green"]):
        tifffile.imwrite(tmp_path / f"{name}.tif", VOLUME + c, metadata=None, description=(
            '<?xml version="1.0"?><OME><Image><Pixels DimensionOrder="XYZCT" SizeX="41" SizeY="35" '
            f'SizeZ="7" SizeC="2" SizeT="1">{parts}</Pixels></Image></OME>'))
    assert np.array_equal(field(voxlume.open(tmp_path / "red.tif"), "Channel 2"), VOLUME + 1)
    (tmp_path / "green.tif").unlink()
    assert "green.tif: there is no such file" in refusal(tmp_path / "red.tif")


@pytest.mark.parametrize("name, spacing", [
    ("chromosomes", (0.034, 0.034, 0.15)), ("nuclei", (0.83, 0.83, 4)), ("two_channels", None)])
def test_real_stacks(name, spacing):
    path = data_file(f"files/{name}.tif")
    source, expected = voxlume.open(path), tifffile.imread(path)
    if spacing:
        assert np.array_equal(field(source, "Intensity"), expected)
        assert fetch(source).GetSpacing() == pytest.approx(spacing, rel=0.02)
    else:
        assert np.array_equal(np.stack([field(source, f"Channel {c}") for c in (1, 2)], 1),
                              expected)


def write_slices(folder, extension, volume=None):
    volume = noise((12, 20, 24), "u1", 256) if volume is None else volume
    paths = [folder / f"scan2_z{z + 1}_v3.{extension}" for z in range(len(volume))]
    for path, pixels in zip(paths, volume):
        Image.fromarray(pixels).save(path)
    return paths


@pytest.mark.parametrize("extension, shape, dtype", [
    ("tif", (), "u2"), ("png", (), "u2"), ("PNG", (3,), "u1"), ("jpg", (), "u1"),
    ("jpg", (3,), "u1")])
def test_numbered_files_come_in_natural_order(tmp_path, extension, shape, dtype):
    paths = write_slices(tmp_path, extension, noise((12, 20, 24, *shape), dtype))
    Image.new("L", (3, 3)).save(tmp_path / f"scan2_preview.{extension}")
    expected = [np.asarray(Image.open(path)) for path in paths]
    for path in (tmp_path, paths[9]):
        assert np.array_equal(field(voxlume.open(path), "RGB" if shape else "Intensity"), expected)
    alone = voxlume.open(paths[9], voxlume.series(paths[9])[1], spacing=(2, 3, 0))
    assert fetch(alone).GetDimensions() == (24, 20, 1) and fetch(alone).GetSpacing() == (2, 3, 1)


@pytest.mark.parametrize("positions", [[-1, -0.5, 0.0, 0.5, 1.0], [-2, -1, 0, 1, 2]])
def test_numbers_may_be_positions(tmp_path, positions):
    for z, position in enumerate(positions):
        Image.fromarray(VOLUME[z]).save(tmp_path / f"z_{type(positions[2])(position)}um.tif")
    assert np.array_equal(field(voxlume.open(tmp_path), "Intensity"), VOLUME[:5])


def test_slices_that_are_labelled_as_channels(tmp_path):
    tifffile.imwrite(tmp_path / "a.tif", VOLUME, imagej=True)
    assert "7 channels" in voxlume.open(tmp_path / "a.tif").Summary
    assert np.array_equal(field(voxlume.open(tmp_path / "a.tif", "Pages as slices"), "Intensity"),
                          VOLUME)


def test_a_missing_or_odd_slice_is_named(tmp_path):
    paths = write_slices(tmp_path, "png")
    paths[4].unlink()
    assert f"{paths[3]}: the slice after it, number 5, is missing" in refusal(tmp_path)
    assert field(voxlume.open(tmp_path, fill_gaps=True), "Intensity").shape == (12, 20, 24)
    Image.new("L", (5, 5)).save(paths[4])
    assert f"{paths[4]}: it has 5 x 5 pixels" in refusal(tmp_path)


@pytest.mark.parametrize("extension", ["tif", "png", "jpg"])
def test_a_slice_cut_anywhere_is_named(tmp_path, extension):
    path = write_slices(tmp_path, extension)[7]
    whole = path.read_bytes()
    for length in range(0, len(whole) - 4, 23):
        path.write_bytes(whole[:length])
        assert refusal(tmp_path).startswith(f"{path}: the file is"), length


@pytest.mark.parametrize("options", [dict(metadata=None), dict(imagej=True), dict(ome=True),
                                     dict(compression="zlib")], ids=str)
def test_a_truncated_stack_is_never_shown_in_part(tmp_path, options):
    path = tmp_path / "a.tif"
    for share in (0.01, 0.3, 0.6, 0.9):
        tifffile.imwrite(path, VOLUME, **options)
        truncate(path, int(share * path.stat().st_size))
        assert f"{path}: the file is truncated" in refusal(path)
