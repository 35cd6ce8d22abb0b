"""For pvpython: writes a small file of each kind that the reader takes, as fuzz_images wants it."""

import gzip
import pathlib
import sys
import tempfile
import zlib

import nibabel
import numpy as np
import tifffile
from PIL import Image
from pydicom import uid

from scans import dicom, item, noise, save

VOLUME = noise((3, 4, 5))
NRRD = ("NRRD0005\ntype: short\ndimension: 4\nsizes: 2 5 4 3\nkinds: list space space space\n"
        "endian: little\nspace: RAS\nspace directions: none (1,0,0) (0,2,0) (0,0,3)\n"
        'space origin: (1,2,3)\nspace units: "mm" "mm" "mm"\n')
META = ("ObjectType = Image\nNDims = 3\nDimSize = 5 4 3\nElementSpacing = 1 2 3\nOffset = 1 2 3\n"
        "TransformMatrix = 0 1 0 1 0 0 0 0 1\nElementType = MET_SHORT\n"
        "ElementNumberOfChannels = 2\nBinaryData = True\nBinaryDataByteOrderMSB = False\n")


def write_text_headers(folder):
    voxels = 2 * VOLUME.tobytes()
    for name, header, data in [
            ("raw.nrrd", NRRD + "encoding: raw\n\n", voxels),
            ("packed.nrrd", NRRD + "encoding: gzip\n\n", gzip.compress(voxels)),
            ("apart.nhdr", NRRD + "encoding: raw\nbyte skip: -1\nline skip: 0\n"
             "data file: scan.raw\n", b""),
            ("plain.nrrd", "NRRD0001\ntype: float\ndimension: 2\nsizes: 2 2\nspacings: 1 2\n"
             "endian: big\nencoding: raw\n\n", voxels),
            ("raw.mha", META + "ElementDataFile = LOCAL\n", voxels),
            ("packed.mha", META + "CompressedData = True\nElementDataFile = LOCAL\n",
             zlib.compress(voxels)),
            ("apart.mhd", META + "HeaderSize = -1\nElementDataFile = scan.raw\n", b"")]:
        (folder / name).write_bytes(header.encode() + data)


def write_nifti(folder):
    series = np.stack([VOLUME, VOLUME], -1)
    for name, kind in [("one.nii", nibabel.Nifti1Image), ("two.nii", nibabel.Nifti2Image),
                       ("packed.nii.gz", nibabel.Nifti1Image), ("pair.hdr", nibabel.Nifti1Pair)]:
        nibabel.save(kind(series, np.diag([1, 2, 3, 1])), folder / name)
    (folder / "pair.img").unlink()


def write_pictures(folder):
    stack = noise((2, 2, 2, 5, 6), "u2")
    colors = noise((2, 16, 16, 3), "u1", 255)
    tifffile.imwrite(folder / "imagej.tif", stack, imagej=True, resolution=(2, 2),
                     metadata=dict(axes="TZCYX", spacing=3, unit="um", finterval=2))
    tifffile.imwrite(folder / "ome.tif", stack, ome=True, metadata=dict(
        axes="TCZYX", PhysicalSizeX=2, PhysicalSizeZ=3, Channel=dict(Name=["a", "b"])))
    tifffile.imwrite(folder / "shaped.tif", stack[0], metadata=dict(axes="CZYX"), bigtiff=True)
    tifffile.imwrite(folder / "tiles.tif", colors, tile=(16, 16), compression="zlib")
    tifffile.imwrite(folder / "planes.tif", colors[:, :3], photometric="rgb", byteorder=">",
                     planarconfig="separate")
    tifffile.imwrite(folder / "bits.tif", stack[0, 0] > 1000)
    for name in ("color.png", "color.jpg"):
        Image.fromarray(colors[0, :4, :4]).save(folder / name)
    Image.fromarray(stack[0, 0, 0]).save(folder / "grey.png")


def write_dicom(folder):
    frames = [item(PlanePositionSequence=[item(ImagePositionPatient=[0, z, z * z])],
                   FrameContentSequence=[item(TemporalPositionIndex=1)],
                   PixelValueTransformationSequence=[item(RescaleSlope=2, RescaleIntercept=0)])
              for z in range(3)]
    shared = item(PixelMeasuresSequence=[item(PixelSpacing=[2, 1])])
    for name in ("ExplicitVRLittleEndian", "ImplicitVRLittleEndian", "RLELossless",
                 "DeflatedExplicitVRLittleEndian"):
        for kind, data in enumerate([
                dicom(VOLUME[0], ImagePositionPatient=[1, 2, 3], RescaleSlope=1.5,
                      RescaleIntercept=-1024, PixelPaddingValue=0, SliceThickness=2),
                dicom(noise((4, 5, 3), "u1", 255), SamplesPerPixel=3, PlanarConfiguration=0),
                dicom(VOLUME, NumberOfFrames=3, PerFrameFunctionalGroupsSequence=frames,
                      SharedFunctionalGroupsSequence=[shared])]):
            if name == "RLELossless":
                data.compress(uid.RLELossless)
            data.file_meta.TransferSyntaxUID = getattr(uid, name)
            data.is_implicit_VR = name.startswith("Implicit")
            save(data, folder / f"{name}{kind}.dcm")


with tempfile.TemporaryDirectory() as work:
    for write in (write_text_headers, write_nifti, write_pictures, write_dicom):
        write(pathlib.Path(work))
    for path in pathlib.Path(work).iterdir():
        extension = path.name.partition(".")[2]
        pathlib.Path(sys.argv[1], path.name).write_bytes(f"{extension}\n".encode()
                                                         + path.read_bytes())
