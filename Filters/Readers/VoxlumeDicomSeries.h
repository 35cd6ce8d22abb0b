// Sorts DICOM files into series. Needs GDCM.
#ifndef VoxlumeDicomSeries_h
#define VoxlumeDicomSeries_h

#include "VoxlumeVolumeFile.h"

namespace voxlume {

// As DicomSeriesAmong, for files that all are DICOM.
std::vector<Series> SortIntoSeries(const std::vector<std::string> &files, const std::string &named,
                                   vlm_job *job);

} // namespace voxlume

#endif
