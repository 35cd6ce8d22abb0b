// TIFF files that hold whole volumes: plain pages, and those that ImageJ, OME or tifffile describe.
#ifndef VoxlumeTiffStack_h
#define VoxlumeTiffStack_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

class TiffFile;

constexpr const char *NoSpacing = "The file gives no spacing between slices; set Spacing.";

// Takes the spacing from the resolution, and from ImageJ's or OME's description if there is one.
void TakeTiffSpacing(const TiffFile &file, VolumeInfo &info);

// Returns the volumes in a file. It is empty for a single picture, or a file that is not TIFF.
std::vector<Series> TiffStacksIn(const std::string &path);

} // namespace voxlume

#endif
