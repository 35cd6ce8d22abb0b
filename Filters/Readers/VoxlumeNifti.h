// NIfTI-1, NIfTI-2 and Analyze, in one file or as .hdr and .img, and with gzip or without.
#ifndef VoxlumeNifti_h
#define VoxlumeNifti_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

bool IsNifti(const std::string &path);
std::unique_ptr<FileVolume> OpenNifti(const std::string &path, vlm_job *job);

} // namespace voxlume

#endif
