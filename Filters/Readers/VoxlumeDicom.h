// Recognises DICOM files and finds the series among them.
#ifndef VoxlumeDicom_h
#define VoxlumeDicom_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

bool IsDicom(const std::string &path);

// Skips files that are not DICOM. A build without GDCM refuses those that are. The default series
// is the one that holds the `named` file, or else the largest.
std::vector<Series> DicomSeriesAmong(const std::vector<std::string> &files,
                                     const std::string &named, vlm_job *job);

} // namespace voxlume

#endif
