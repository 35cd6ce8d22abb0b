// OME-TIFF: the XML in a TIFF's description, which may spread several volumes over several files.
// vtkOMETIFFReader holds all time steps in memory, and reads one volume of one file.
#ifndef VoxlumeOme_h
#define VoxlumeOme_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

bool IsOme(const std::string &description);

// Returns the volumes, the largest first. It is empty if the description is of one flat picture.
std::vector<Series> OmeStacksIn(const std::string &path, const std::string &description);

// Gives `info` the spacing of the first image in the description.
void TakeOmeSpacing(const std::string &path, const std::string &description, VolumeInfo &info);

} // namespace voxlume

#endif
