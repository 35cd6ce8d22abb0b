// TIFF files that hold whole volumes: plain pages, and those that ImageJ, OME or tifffile describe.
#ifndef VoxlumeTiffStack_h
#define VoxlumeTiffStack_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

class TiffFile;

constexpr const char *NoSpacing = "The file gives no spacing between slices; set Spacing.";

// From the resolution, and ImageJ's or OME's description if there is one.
void TakeTiffSpacing(const TiffFile &file, VolumeInfo &info);

// Empty for a picture of one page, or of another format.
std::vector<Series> TiffStacksIn(const std::string &path);

} // namespace voxlume

#endif
