// DICOM series. The default is that of the `named` file, or else the largest.
#ifndef VoxlumeDicom_h
#define VoxlumeDicom_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

bool IsDicom(const std::string &path);

// Passes over the files that are not DICOM. Refuses those that are, in a build without GDCM.
std::vector<Series> DicomSeriesAmong(const std::vector<std::string> &files,
                                     const std::string &named, vlm_job *job);

} // namespace voxlume

#endif
