#include "VoxlumeDicomSeries.h"

#include "VoxlumeDicomVolume.h"

#include <algorithm>
#include <set>

namespace voxlume {
namespace {

// A scanner's series may hold a scout, phase images, several echoes or several orientations. Each
// of those becomes a volume of its own.
bool BelongTogether(const DicomSlice &a, const DicomSlice &b) {
  const DicomFrame &first = a.Frame(), &second = b.Frame();
  return a.File->Columns == b.File->Columns && a.File->Rows == b.File->Rows &&
         a.File->Samples == b.File->Samples && a.File->IsPhase == b.File->IsPhase &&
         first.Echo == second.Echo && first.HasPosition == second.HasPosition &&
         vlm_distance(first.AlongRow, second.AlongRow) < 0.01 &&
         vlm_distance(first.AlongColumn, second.AlongColumn) < 0.01 &&
         std::abs(first.PixelWidth / second.PixelWidth - 1) < 0.001 &&
         std::abs(first.PixelHeight / second.PixelHeight - 1) < 0.001;
}

std::vector<std::vector<DicomSlice>> GroupFrames(const std::vector<DicomFile> &files) {
  std::vector<std::vector<DicomSlice>> groups;
  std::map<std::string, std::vector<size_t>> groupsOfSeries;
  std::set<std::string> seen;
  for (const DicomFile &file : files) {
    if (!file->IsImage || !file->Problem.empty())
      continue;
    // Skip copies of a file. Some anonymisers give all files the same id, so the number and
    // position are compared too.
    const vlm_vec3 &at = file->Frames[0].Position;
    if (!file->InstanceId.empty() &&
        !seen.insert(Text(file->SeriesId, ' ', file->InstanceId, ' ', file->InstanceNumber, ' ',
                          at.x, ' ', at.y, ' ', at.z))
             .second)
      continue;
    std::vector<size_t> &candidates = groupsOfSeries[file->SeriesId];
    for (size_t frame = 0; frame < file->Frames.size(); ++frame) {
      const DicomSlice slice = {file, frame};
      const auto found = std::find_if(candidates.begin(), candidates.end(), [&](size_t group) {
        return BelongTogether(groups[group].front(), slice);
      });
      if (found != candidates.end()) {
        groups[*found].push_back(slice);
      } else {
        candidates.push_back(groups.size());
        groups.push_back({slice});
      }
    }
  }
  return groups;
}

// Returns the problem of the first damaged file that belongs, or may belong, to the series.
std::string ProblemOf(const std::string &seriesId, const std::vector<DicomFile> &files) {
  for (const DicomFile &file : files)
    if (!file->Problem.empty() && (file->SeriesId == seriesId || file->SeriesId.empty()))
      return file->Problem;
  return "";
}

// The series' description is left out, since it may name the patient.
std::string NameOf(const std::vector<DicomSlice> &slices, std::map<std::string, int> &used) {
  const DicomHeader &first = *slices.front().File;
  const std::string name =
      Text("Series ", static_cast<int64_t>(vlm_clamp(first.SeriesNumber, -1e15, 1e15)), ": ",
           first.Modality, first.Modality.empty() ? "" : ", ", first.Columns, " x ", first.Rows,
           " x ", slices.size());
  const int uses = ++used[name];
  return uses == 1 ? name : Text(name, " (", uses, ")");
}

Series SeriesOf(const std::string &name, const std::vector<DicomSlice> &slices,
                const std::string &problem) {
  const auto open = [slices, problem](const SeriesOptions &options, vlm_job *) {
    if (!problem.empty() && !options.FillGaps)
      throw ReadFailure(VLM_BAD_INPUT, problem);
    std::unique_ptr<FileVolume> volume = StackDicomSlices(slices, options);
    if (!problem.empty())
      volume->Info.Notes.emplace_back("Files that cannot be read were left out.");
    return volume;
  };
  const DicomHeader &first = *slices.front().File;
  return {name, open, static_cast<double>(slices.size()) * first.Columns * first.Rows};
}

bool Holds(const std::vector<DicomSlice> &slices, const DicomHeader &named) {
  return std::any_of(slices.begin(), slices.end(), [&](const DicomSlice &slice) {
    return slice.File->SeriesId == named.SeriesId && slice.File->InstanceId == named.InstanceId &&
           slice.File->InstanceNumber == named.InstanceNumber;
  });
}

} // namespace

std::vector<Series> SortIntoSeries(const std::vector<std::string> &paths, const std::string &named,
                                   vlm_job *job) {
  std::vector<DicomFile> files(paths.size());
  ForEachInParallel(
      static_cast<int64_t>(paths.size()),
      [&](int64_t index, int) {
        files[index] = std::make_shared<const DicomHeader>(ReadDicomHeader(paths[index]));
      },
      job);
  const auto place = std::find(paths.begin(), paths.end(), named);
  const DicomFile own = place == paths.end() ? nullptr : files[place - paths.begin()];
  if (own && !own->Problem.empty())
    throw ReadFailure(VLM_BAD_INPUT, own->Problem);
  if (own && !own->IsImage)
    Refuse(named, "this DICOM file holds no image");

  std::vector<Series> series;
  std::map<std::string, int> usedNames;
  for (const std::vector<DicomSlice> &slices : GroupFrames(files)) {
    const std::string &id = slices.front().File->SeriesId;
    series.push_back(SeriesOf(NameOf(slices, usedNames), slices, ProblemOf(id, files)));
    if (own && Holds(slices, *own))
      series.back().Size += 1e15; // so that it comes first
  }
  if (series.empty()) {
    for (const DicomFile &file : files)
      if (!file->Problem.empty())
        throw ReadFailure(VLM_BAD_INPUT, file->Problem);
    Refuse(paths.front(), "neither this DICOM file nor those beside it hold an image");
  }
  SortLargestFirst(series);
  return series;
}

} // namespace voxlume
