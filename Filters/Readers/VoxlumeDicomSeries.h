// Sorts DICOM files into series. Needs GDCM.
#ifndef VoxlumeDicomSeries_h
#define VoxlumeDicomSeries_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

// Like DicomSeriesAmong, but every file must be DICOM.
std::vector<Series> SortIntoSeries(const std::vector<std::string> &files, const std::string &named,
                                   vlm_job *job);

} // namespace voxlume

#endif
