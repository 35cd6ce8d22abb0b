// NRRD, with the voxels attached or in one other file. VTK's reader drops the orientation and
// guesses the components from the sizes, so the fields are taken from the header here.
#ifndef VoxlumeNrrd_h
#define VoxlumeNrrd_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

bool IsNrrd(const std::string &path);
std::unique_ptr<FileVolume> OpenNrrd(const std::string &path, vlm_job *job);

} // namespace voxlume

#endif
