// A volume whose numbers lie one after the other in a file, as in NIfTI, NRRD, MetaImage and
// ImageJ.
//
// VTK's readers of these formats take the first time step only, and can return a truncated file as
// if it were whole, so the voxels are read here.
#ifndef VoxlumeRawVolume_h
#define VoxlumeRawVolume_h

#include "VoxlumeByteStream.h"
#include "VoxlumeVolumeFile.h"

namespace voxlume {

struct RawLayout {
  ByteSource Source;
  int64_t Offset = 0; // of the first voxel, among the source's inflated bytes
  int StoredType = VTK_UNSIGNED_CHAR;
  bool BigEndian = false;
  double Slope = 1, Intercept = 0;
  // How the channels are interleaved: by voxel, by slice, or one whole volume after another.
  enum { ByVoxel, BySlice, ByVolume } Channels = ByVolume;
};

// Opens the volume with a type chosen from `layout`. Refuses a file that is too short for it.
std::unique_ptr<FileVolume> OpenRawVolume(const VolumeInfo &info, const RawLayout &layout,
                                          vlm_job *job);

// The bytes of all channels and time steps.
double StoredBytes(const VolumeInfo &info, const RawLayout &layout);

} // namespace voxlume

#endif
