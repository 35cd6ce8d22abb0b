// MetaImage (.mha and .mhd). VTK's reader drops the orientation, so this asks its MetaIO directly.
#ifndef VoxlumeMetaImage_h
#define VoxlumeMetaImage_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

bool IsMetaImage(const std::string &path);
std::unique_ptr<FileVolume> OpenMetaImage(const std::string &path, vlm_job *job);

} // namespace voxlume

#endif
