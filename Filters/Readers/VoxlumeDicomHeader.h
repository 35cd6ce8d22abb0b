// What the header of one DICOM file says about its frames. Nothing about the patient is kept.
#ifndef VoxlumeDicomHeader_h
#define VoxlumeDicomHeader_h

#include "VoxlumeByteStream.h"
#include "VoxlumeVolumeFile.h"
#include "vlm_stored_numbers.h"

namespace voxlume {

struct DicomFrame {
  bool HasPosition = false, HasSpacing = false;
  vlm_vec3 Position = {0, 0, 0}, AlongRow = {1, 0, 0}, AlongColumn = {0, 1, 0};
  double PixelWidth = 1, PixelHeight = 1;
  vlm_storage Storage = {VLM_UINT8, 1, 0, false, {0, 0}};
  double TimeOrder = 0, Echo = 0;

  vlm_vec3 Normal() const { return vlm_unit(vlm_cross(this->AlongRow, this->AlongColumn)); }
};

struct DicomSpan {
  int64_t Start, Length;
};

struct DicomHeader {
  std::string Path;
  ByteSource Source;   // the bytes that `Pixels` points into
  std::string Problem; // why its pixels cannot be used; the rest may then be incomplete
  bool IsImage = true;

  std::string SeriesId, InstanceId, Modality, TransferSyntax, Photometric;
  double SeriesNumber = 0, InstanceNumber = 0, SliceDistance = 0, SecondsBetweenSteps = 0;
  int Columns = 0, Rows = 0, Samples = 1, BitsAllocated = 0, BitsStored = 0;
  bool Signed = false, Planar = false, IsPhase = false;
  std::vector<DicomFrame> Frames;
  // For each frame its plain pixels, or its compressed fragments.
  std::vector<std::vector<DicomSpan>> Pixels;

  int64_t FrameBytes() const {
    return int64_t{this->Columns} * this->Rows * this->Samples * (this->BitsAllocated / 8);
  }
};

DicomHeader ReadDicomHeader(const std::string &path);

} // namespace voxlume

#endif
