"""Opening files, beside nibabel, pydicom and tifffile. The files are made from head_ct."""

import pathlib
import statistics
import subprocess
import tempfile
from typing import Any, Callable

import nibabel
import numpy as np
import pydicom
import tifffile
from paraview import simple
from PIL import Image

import voxlume
from filters import voxels_of
from harness import Options, memory, milliseconds, ratio, read, reset_peak_memory, seconds, table


def write_dicom(folder: pathlib.Path, volume: Any, compression: str = "") -> None:
    folder.mkdir()
    data = pydicom.Dataset()
    data.file_meta = pydicom.dataset.FileMetaDataset()
    data.file_meta.TransferSyntaxUID = pydicom.uid.ExplicitVRLittleEndian
    data.is_little_endian, data.is_implicit_VR = True, False
    data.update(dict(
        SOPClassUID=pydicom.uid.CTImageStorage, SeriesInstanceUID="1.2.3", Rows=volume.shape[1],
        Columns=volume.shape[2], SamplesPerPixel=1, BitsAllocated=16, BitsStored=12, HighBit=11,
        PixelRepresentation=0, PhotometricInterpretation="MONOCHROME2", PixelSpacing=[0.5, 0.5],
        ImageOrientationPatient=[1, 0, 0, 0, 1, 0], RescaleSlope=1, RescaleIntercept=-1024))
    for z, pixels in enumerate(volume):
        data.update(dict(SOPInstanceUID=f"1.2.3.{z}", ImagePositionPatient=[0, 0, z],
                         PixelData=pixels.tobytes()))
        path = folder / f"{z}.dcm"
        data.save_as(path, write_like_original=False)
        if compression:
            subprocess.run(["gdcmconv", compression, path, path], check=True)


def with_pydicom(folder: pathlib.Path) -> Any:
    slices = sorted(map(pydicom.dcmread, folder.iterdir()),
                    key=lambda data: float(data.ImagePositionPatient[2]))
    volume = np.stack([data.pixel_array for data in slices]).view("i2")
    volume += int(slices[0].RescaleIntercept)
    return volume


def with_nibabel(path: pathlib.Path) -> Any:
    return np.asarray(nibabel.load(path, mmap=False).dataobj).T


def with_pillow(folder: pathlib.Path) -> Any:
    return np.stack([np.asarray(Image.open(path)) for path in sorted(folder.iterdir())])


def write_files(folder: pathlib.Path, volume: Any) -> list[tuple[str, str, Callable[[Any], Any]]]:
    """Each file's name, its peer's, and how that reads it."""
    write_dicom(folder / "DICOM", volume)
    write_dicom(folder / "DICOM, RLE", volume, "--rle")
    for name in ("a.nii", "a.nii.gz"):
        nibabel.save(nibabel.Nifti1Image(volume.T, np.eye(4)), folder / name)
    tifffile.imwrite(folder / "ImageJ.tif", volume, imagej=True, metadata=dict(axes="ZYX"))
    tifffile.imwrite(folder / "OME.tif", volume, ome=True, metadata=dict(axes="ZYX"))
    tifffile.imwrite(folder / "deflate.tif", volume, compression="zlib", metadata=None)
    (folder / "PNG").mkdir()
    for z, pixels in enumerate(volume):
        Image.fromarray(pixels).save(folder / "PNG" / f"{z:04}.png", compress_level=1)
    return [("DICOM", "pydicom", with_pydicom), ("DICOM, RLE", "pydicom", with_pydicom),
            ("a.nii", "nibabel", with_nibabel), ("a.nii.gz", "nibabel", with_nibabel),
            *((f"{kind}.tif", "tifffile", tifffile.imread)
              for kind in ("ImageJ", "OME", "deflate")),
            ("PNG", "Pillow", with_pillow)]


def files(options: Options) -> None:
    head = read(options, "head_ct")
    volume = voxels_of(head, "Density").repeat(2, 0).repeat(2, 1).repeat(2, 2).astype("u2") * 12
    volume += np.random.default_rng(1).integers(0, 16, volume.shape, "u2")
    simple.Delete(head)
    rows = []
    with tempfile.TemporaryDirectory() as folder:
        for name, peer, read_with_peer in write_files(pathlib.Path(folder), volume):
            path = pathlib.Path(folder, name)
            theirs, ours, peak = [], [], 0
            for _ in range(options.frames):
                kept: list[Any] = []
                theirs.append(seconds(lambda: kept.append(read_with_peer(path))))
                before = reset_peak_memory()
                ours.append(seconds(lambda: voxlume.open(path)))
                peak = max(peak, memory("VmHWM") - before)
                assert np.array_equal(voxels_of(simple.GetActiveSource(), "Intensity"), kept[0])
                simple.Delete(simple.GetActiveSource())
            peer_time, our_time = statistics.median(theirs), statistics.median(ours)
            rows.append([name.removeprefix("a"), peer, milliseconds(peer_time),
                         milliseconds(our_time),
                         ratio(peer_time, our_time), ratio(peak, volume.nbytes)])
    table(f"Opening {volume.size / 1e6:.0f} million 16-bit voxels from the page cache",
          ["File", "Peer", "Its time", "voxlume.open", "Speed-up", "Peak over the volume's bytes"],
          rows)
