// Stacks of TIFF, PNG or JPEG files whose names differ in one number, which gives their order.
#ifndef VoxlumeNumberedPictures_h
#define VoxlumeNumberedPictures_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

bool IsPicture(const std::string &path);

// Returns the stack that this picture belongs to, if any, followed by the picture alone.
std::vector<Series> NumberedPicturesAround(const std::string &path, vlm_job *job);

// Returns the stacks among the files, the largest first.
std::vector<Series> NumberedPicturesAmong(const std::vector<std::string> &files);

} // namespace voxlume

#endif
