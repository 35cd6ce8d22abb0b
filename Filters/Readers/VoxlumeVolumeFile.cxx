#include "VoxlumeVolumeFile.h"

#include "VoxlumeDicom.h"
#include "VoxlumeFolders.h"
#include "VoxlumeMetaImage.h"
#include "VoxlumeNifti.h"
#include "VoxlumeNrrd.h"
#include "VoxlumeNumberedPictures.h"
#include "VoxlumeTiffStack.h"

#include <vtkAbstractArray.h>
#include <vtksys/SystemTools.hxx>

#include <algorithm>

namespace voxlume {
namespace {

bool IsCount(double number, double limit) {
  return number >= 1 && number <= limit && number == std::floor(number);
}

std::vector<Series> OnlySeries(const std::string &path,
                               std::unique_ptr<FileVolume> (*open)(const std::string &,
                                                                   vlm_job *)) {
  return {{NameOfFile(path), [=](const SeriesOptions &, vlm_job *job) { return open(path, job); }}};
}

std::vector<Series> SeriesInFolder(const std::string &folder, vlm_job *job) {
  const std::vector<std::string> files = FilesIn(folder, 0, job);
  std::vector<Series> series;
  // A folder of DICOM may hold a few previews too.
  if (std::none_of(files.begin(), files.end(), IsDicom))
    series = NumberedPicturesAmong(files);
  return series.empty() ? DicomSeriesAmong(FilesIn(folder, MaxFolderDepth, job), "", job) : series;
}

} // namespace

int64_t VolumeInfo::SliceBytes() const {
  return this->SlicePoints() * this->Components * vtkAbstractArray::GetDataTypeSize(this->Type);
}

int64_t VolumeInfo::SizeAlong(char dimension) const {
  if (dimension == 'Z')
    return this->Grid.size[2];
  return static_cast<int64_t>(dimension == 'C' ? this->Channels.size() : this->Times.size());
}

void VolumeInfo::SetSize(const std::string &path, double x, double y, double z) {
  if (!IsCount(x, INT32_MAX) || !IsCount(y, INT32_MAX) || !IsCount(z, INT32_MAX))
    Refuse(path, Text("the header gives the impossible size ", x, " x ", y, " x ", z));
  if (x * y * z > 1e12)
    Refuse(path, Text("the header promises ", x, " x ", y, " x ", z,
                      " voxels, which is beyond the limit of 1e12"));
  this->Grid.size[0] = static_cast<int64_t>(x);
  this->Grid.size[1] = static_cast<int64_t>(y);
  this->Grid.size[2] = static_cast<int64_t>(z);
}

void VolumeInfo::SetChannelsAndTimes(const std::string &path, double channels, double steps,
                                     double interval) {
  if (!IsCount(channels, MaxChannels) || !IsCount(steps, MaxTimeSteps))
    Refuse(path,
           Text("the header gives ", channels, " channels and ", steps,
                " time steps; the limits are 1 to ", MaxChannels, " and 1 to ", MaxTimeSteps));
  this->Channels.resize(static_cast<size_t>(channels));
  this->Times.clear();
  for (int step = 0; step < steps; ++step)
    this->Times.push_back(step * (interval > 0 && std::isfinite(interval) ? interval : 1));
}

void SortLargestFirst(std::vector<Series> &series) {
  std::stable_sort(series.begin(), series.end(),
                   [](const Series &a, const Series &b) { return a.Size > b.Size; });
}

std::vector<Series> FindSeries(const std::string &path, vlm_job *job) {
  if (path.empty())
    throw ReadFailure(VLM_BAD_INPUT, "the file name is empty");
  if (vtksys::SystemTools::FileIsDirectory(path))
    return SeriesInFolder(path, job);
  if (FileSize(path) == 0)
    Refuse(path, "the file is empty");
  if (LowerCase(NameOfFile(path)) == "dicomdir")
    return SeriesInFolder(FolderOf(path), job);
  if (IsDicom(path))
    return DicomSeriesAmong(FilesIn(FolderOf(path), 0, job), path, job);
  if (IsNifti(path))
    return OnlySeries(path, OpenNifti);
  if (IsNrrd(path))
    return OnlySeries(path, OpenNrrd);
  if (IsMetaImage(path))
    return OnlySeries(path, OpenMetaImage);
  if (!IsPicture(path))
    return {};
  const std::vector<Series> stacks = TiffStacksIn(path);
  return stacks.empty() ? NumberedPicturesAround(path, job) : stacks;
}

} // namespace voxlume
