#include "VoxlumeNumberedPictures.h"

#include "VoxlumeFolders.h"
#include "VoxlumeTiffFile.h"
#include "VoxlumeTiffStack.h"

#include <algorithm>
#include <iomanip>
#include <set>

namespace voxlume {
namespace {

using NumberedFiles = std::map<double, std::string>;

// For each number in the file's name: the name with a # in its place, and the number. A number may
// be a position such as -1.5, so "1.5" counts both as one number and as two.
std::vector<std::pair<std::string, double>> PatternsOf(const std::string &path) {
  const std::string name = NameOfFile(path), extension = ExtensionOf(path),
                    stem = name.substr(0, name.size() - extension.size());
  const char *digits = "0123456789";
  const auto endOfDigits = [&](size_t from) {
    return std::min(stem.find_first_not_of(digits, from), stem.size());
  };
  std::vector<std::pair<std::string, double>> patterns;
  for (size_t first = stem.find_first_of(digits); first != std::string::npos;) {
    const bool negative =
        first > 0 && stem[first - 1] == '-' && (first == 1 || stem[first - 2] == '_');
    const size_t start = negative ? first - 1 : first, end = endOfDigits(first);
    const auto add = [&](size_t last) {
      patterns.emplace_back(stem.substr(0, start).append("#").append(stem, last).append(extension),
                            NumberOr(stem.substr(start, last - start), 0));
    };
    add(end);
    if (stem[end] == '.' && endOfDigits(end + 1) > end + 1)
      add(endOfDigits(end + 1));
    first = stem.find_first_of(digits, end);
  }
  return patterns;
}

bool HasPictureExtension(const std::string &path) {
  static const std::set<std::string> extensions = {".tif", ".tiff", ".png", ".jpg", ".jpeg"};
  return extensions.count(ExtensionOf(path)) > 0;
}

class PictureGroups {
public:
  explicit PictureGroups(const std::vector<std::string> &files) {
    for (const std::string &path : files)
      if (HasPictureExtension(path))
        for (const auto &pattern : PatternsOf(path))
          this->Groups[pattern.first].emplace(pattern.second, path);
  }

  // Of the patterns that this file fits, returns the one with the most files. Returns an empty
  // string if no other file shares a pattern with it.
  std::string PatternOf(const std::string &path) {
    std::string best;
    for (const auto &pattern : PatternsOf(path))
      if (this->Groups[pattern.first].size() >= std::max<size_t>(this->Groups[best].size(), 2))
        best = pattern.first;
    return best;
  }

  const NumberedFiles &FilesOf(const std::string &pattern) { return this->Groups[pattern]; }

private:
  std::map<std::string, NumberedFiles> Groups;
};

// Lists the slices in order. A missing slice is refused, or with FillGaps replaced by the nearest.
std::vector<std::string> SlicesInOrder(const NumberedFiles &files, const SeriesOptions &options,
                                       VolumeInfo &info) {
  double step = INFINITY;
  for (auto file = files.begin(); std::next(file) != files.end(); ++file)
    step = std::min(step, std::next(file)->first - file->first);
  std::vector<std::string> slices;
  for (auto file = files.begin(); file != files.end(); ++file) {
    slices.push_back(file->second);
    const auto next = std::next(file);
    const double missing =
        next == files.end() ? 0 : std::round((next->first - file->first) / step) - 1;
    if (missing > 0 && !options.FillGaps)
      Refuse(file->second,
             Text("the slice after it, number ", std::setprecision(15), file->first + step,
                  ", is missing; restore it, or turn on Fill Gaps"));
    if (missing + static_cast<double>(slices.size()) > MaxFiles)
      Refuse(next->second, Text("its number would make more than ", MaxFiles, " slices"));
    for (int i = 0; i < missing; ++i)
      slices.push_back(2 * i < missing ? file->second : next->second);
  }
  if (slices.size() > files.size())
    info.Notes.push_back(Text(
        "Missing slices were filled with their neighbours: ", slices.size() - files.size(), "."));
  return slices;
}

std::unique_ptr<FileVolume> OpenStack(const NumberedFiles &files, const SeriesOptions &options,
                                      vlm_job *job) {
  VolumeInfo info;
  const std::vector<std::string> slices = SlicesInOrder(files, options, info);
  std::vector<Picture> pictures(slices.size());
  ForEachInParallel(
      static_cast<int64_t>(slices.size()),
      [&](int64_t index, int) {
        const std::vector<Picture> pages = PicturesIn(slices[index]);
        if (pages.size() > 1)
          Refuse(slices[index], "it has several pages, unlike the other slices of its series");
        pictures[index] = pages.front();
      },
      job);
  const std::string &first = slices.front();
  TakeFormat(first, pictures.front().Format, static_cast<double>(slices.size()), info);
  info.Format = slices.size() > 1 ? "Numbered pictures" : "A picture";
  if (IsTiff(FirstBytes(first, 4)))
    TakeTiffSpacing(TiffFile(first), info);
  else if (slices.size() > 1)
    info.Notes.emplace_back(NoSpacing);
  return StackPictures(info, std::move(pictures));
}

Series SeriesOf(const std::string &name, const NumberedFiles &files) {
  return {name,
          [files](const SeriesOptions &options, vlm_job *job) {
            return OpenStack(files, options, job);
          },
          static_cast<double>(files.size())};
}

} // namespace

bool IsPicture(const std::string &path) {
  return HasPictureExtension(path) || (ExtensionOf(path) != ".lsm" && IsTiff(FirstBytes(path, 4)));
}

std::vector<Series> NumberedPicturesAround(const std::string &path, vlm_job *job) {
  std::vector<Series> series;
  if (!PatternsOf(path).empty()) {
    PictureGroups groups(FilesIn(FolderOf(path), 0, job));
    const std::string pattern = groups.PatternOf(path);
    if (!pattern.empty())
      series.push_back(SeriesOf(pattern, groups.FilesOf(pattern)));
  }
  series.push_back(SeriesOf(NameOfFile(path), {{0, path}}));
  return series;
}

std::vector<Series> NumberedPicturesAmong(const std::vector<std::string> &files) {
  PictureGroups groups(files);
  std::set<std::string> found;
  for (const std::string &path : files)
    found.insert(groups.PatternOf(path));
  found.erase("");
  std::vector<Series> series;
  // Numbered files that each hold a whole volume are not slices of a stack.
  for (const std::string &pattern : found)
    if (TiffStacksIn(groups.FilesOf(pattern).begin()->second).empty())
      series.push_back(SeriesOf(pattern, groups.FilesOf(pattern)));
  SortLargestFirst(series);
  return series;
}

} // namespace voxlume
