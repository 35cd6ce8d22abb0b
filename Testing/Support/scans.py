"""Writes DICOM series with pydicom, and reads back what a source gives."""

import itertools

import numpy as np
import pytest
from paraview import simple
from pydicom import uid
from pydicom.dataset import Dataset, FileMetaDataset

import voxlume
from support import fetch

PATIENT = "Secret^Name"
_serial = itertools.count()


def next_uid():
    """Not random, so that every run writes the same bytes."""
    return uid.generate_uid(entropy_srcs=[str(next(_serial))])


def noise(shape, dtype="i2", high=2000, seed=1):
    return np.random.default_rng(seed).integers(0, high, shape).astype(dtype)


def item(**elements):
    result = Dataset()
    for name, value in elements.items():
        setattr(result, name, value)
    return result


def dicom(pixels, **elements):
    """An element that is None is left out."""
    color = elements.get("SamplesPerPixel") == 3
    rows, columns = pixels.shape[-3:-1] if color else pixels.shape[-2:]
    usual = dict(
        SOPClassUID=uid.CTImageStorage, SOPInstanceUID=next_uid(), Modality="CT",
        PatientName=PATIENT, SeriesDescription=PATIENT, SeriesInstanceUID="1.2.3.4", SeriesNumber=4,
        Rows=rows, Columns=columns, SamplesPerPixel=1, BitsAllocated=8 * pixels.itemsize,
        BitsStored=8 * pixels.itemsize, PixelRepresentation=int(pixels.dtype.kind == "i"),
        PhotometricInterpretation="RGB" if color else "MONOCHROME2", PixelSpacing=[0.8, 0.5],
        ImageOrientationPatient=[1, 0, 0, 0, 1, 0], PixelData=pixels.tobytes())
    data = item(**{name: value for name, value in {**usual, **elements}.items()
                   if value is not None})
    data.HighBit = data.BitsStored - 1
    data["PixelData"].VR = "OW"
    data.file_meta = FileMetaDataset()
    data.file_meta.TransferSyntaxUID = uid.ExplicitVRLittleEndian
    data.is_little_endian, data.is_implicit_VR = True, False
    return data


def save(data, path):
    data.save_as(path, write_like_original=False)
    return path


def write_series(folder, volume, positions=None, name="{}", **elements):
    """The names give no hint of the order. Returns the paths in the order of the slices."""
    folder.mkdir(parents=True, exist_ok=True)
    if positions is None:
        positions = [(-10, 20, 5 + 2 * z) for z in range(len(volume))]
    names = np.random.default_rng(2).permutation(len(volume))
    return [save(dicom(pixels, **{"InstanceNumber": z + 1, **elements},
                       ImagePositionPatient=[round(float(x), 5) for x in positions[z]]),
                 folder / name.format(names[z])) for z, pixels in enumerate(volume)]


def affine(source):
    """From voxel indices to positions."""
    matrix = fetch(source).GetIndexToPhysicalMatrix()
    return np.array([[matrix.GetElement(row, column) for column in range(4)] for row in range(4)])


def refusal(path, **options):
    """The message of a path that does not open. Nothing is left behind, and nothing is printed."""
    before = len(simple.GetSources())
    with pytest.raises(voxlume.VoxlumeError) as caught:
        voxlume.open(path, **options)
    assert len(simple.GetSources()) == before and "Secret" not in str(caught.value)
    return str(caught.value)


def truncate(path, length):
    path.write_bytes(path.read_bytes()[:length])
