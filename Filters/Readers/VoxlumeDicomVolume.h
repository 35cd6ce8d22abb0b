// Stacks the frames of a DICOM series into an even grid in the patient's coordinates.
//
// A tilted gantry shifts each slice against the last, which makes the grid sheared. Slices at
// uneven distances are interpolated, and several at one place are time steps.
#ifndef VoxlumeDicomVolume_h
#define VoxlumeDicomVolume_h

#include "VoxlumeDicomHeader.h"

namespace voxlume {

using DicomFile = std::shared_ptr<const DicomHeader>;

struct DicomSlice {
  DicomFile File;
  size_t Index;

  const DicomFrame &Frame() const { return this->File->Frames[this->Index]; }
};

// The slices must all have the same size, spacing and orientation.
std::unique_ptr<FileVolume> StackDicomSlices(std::vector<DicomSlice> slices,
                                             const SeriesOptions &options);

} // namespace voxlume

#endif
