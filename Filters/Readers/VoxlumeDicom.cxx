#include "VoxlumeDicom.h"

#include "VoxlumeDicomSeries.h"
#include "VoxlumeFolders.h"

#include <algorithm>
#include <set>

namespace voxlume {
namespace {

std::string WithoutDigits(std::string path) {
  const auto isDigit = [](char letter) { return letter >= '0' && letter <= '9'; };
  path.erase(std::remove_if(path.begin(), path.end(), isDigit), path.end());
  return path;
}

} // namespace

bool IsDicom(const std::string &path) {
  const std::string start = FirstBytes(path, 132), extension = ExtensionOf(path);
  if (extension == ".dcm" || extension == ".ima" ||
      (start.size() == 132 && start.substr(128) == "DICM"))
    return true;
  // Old files have no preamble, and start with one of the first elements of group 2 or 8.
  const auto byte = [&](int at) { return static_cast<unsigned char>(start[at]); };
  return start.size() == 132 && (byte(0) == 2 || byte(0) == 8) && byte(1) == 0 && byte(2) <= 0x16 &&
         byte(3) == 0 && byte(4) != 0 && byte(7) == 0 &&
         start.find("1.2.840.10008") != std::string::npos;
}

std::vector<Series> DicomSeriesAmong(const std::vector<std::string> &files,
                                     const std::string &named, vlm_job *job) {
  std::vector<char> isDicom(files.size());
  vlm_job_progress_range(job, 0, 0.1);
  ForEachInParallel(
      static_cast<int64_t>(files.size()),
      [&](int64_t index, int) { isDicom[index] = IsDicom(files[index]) ? 1 : 0; }, job);
  // An empty file that is named like the others is a copy that failed.
  std::set<std::string> usualNames;
  for (size_t i = 0; i < files.size(); ++i)
    if (isDicom[i])
      usualNames.insert(WithoutDigits(files[i]));
  std::vector<std::string> chosen;
  for (size_t i = 0; i < files.size(); ++i)
    if (isDicom[i] ||
        (usualNames.count(WithoutDigits(files[i])) > 0 && FirstBytes(files[i], 132).size() < 132))
      chosen.push_back(files[i]);
  // A hidden file is not listed, but may be named.
  const std::string own = named.empty() ? "" : FileBeside(named, NameOfFile(named));
  if (!own.empty() && std::count(chosen.begin(), chosen.end(), own) == 0)
    chosen.push_back(own);
  if (chosen.empty())
    return {};
#ifdef VOXLUME_HAS_GDCM
  vlm_job_progress_range(job, 0.1, 1);
  return SortIntoSeries(chosen, own, job);
#else
  Refuse(own.empty() ? chosen.front() : own,
         "this is DICOM, and Voxlume was built without GDCM; install GDCM and build it again");
#endif
}

} // namespace voxlume
