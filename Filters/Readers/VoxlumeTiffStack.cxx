#include "VoxlumeTiffStack.h"

#include "VoxlumeFolders.h"
#include "VoxlumeOme.h"
#include "VoxlumeRawVolume.h"
#include "VoxlumeTiffFile.h"

#include <algorithm>

namespace voxlume {
namespace {

// The dimensions beyond those of a page, as the description gives them.
struct StackShape {
  double Slices = 1, Channels = 1, Steps = 1, Interval = 1;
  std::string Order = "CZT"; // the fastest first

  double Pages() const { return this->Slices * this->Channels * this->Steps; }
};

bool IsImageJ(const std::string &description) {
  return StartsWith(description, "ImageJ=");
}

StackShape ImageJShape(const std::string &description) {
  const HeaderFields fields(description, "=");
  StackShape shape;
  shape.Channels = fields.Number("channels", 1);
  shape.Steps = fields.Number("frames", 1);
  shape.Slices = fields.Number("slices", std::max(fields.Number("images", 1) / shape.Pages(), 1.0));
  shape.Interval = fields.Number("finterval", 1);
  return shape;
}

std::string Between(const std::string &text, const std::string &start, char end) {
  const size_t found = text.find(start), first = found + start.size();
  return found == std::string::npos ? "" : text.substr(first, text.find(end, first) - first);
}

// tifffile writes an array's shape, and may name its axes. Unnamed ones are taken as T, Z and C.
StackShape ArrayShape(const std::string &description, const PictureFormat &format) {
  std::vector<double> sizes = NumbersIn(Between(description, "\"shape\": [", ']'));
  std::string names = Between(description, "\"axes\": \"", '"');
  names.resize(sizes.size(), '?');
  const auto pageNumbers = static_cast<double>(format.Width * format.Height * format.Components);
  for (double inPage = 1; !sizes.empty() && inPage < pageNumbers; sizes.pop_back())
    inPage *= sizes.back();
  StackShape shape;
  shape.Order.clear();
  for (size_t i = sizes.size(); i-- > 0;) {
    const auto isFree = [&](char name) { return shape.Order.find(name) == std::string::npos; };
    const bool few = sizes[i] <= 4 && i > 0 && sizes[i - 1] > sizes[i];
    char guess = 'T';
    if (few && isFree('C'))
      guess = 'C';
    else if (isFree('Z'))
      guess = 'Z';
    const char name = std::string("CZT").find(names[i]) != std::string::npos ? names[i] : guess;
    if (sizes[i] == 1)
      continue;
    if (name == 'C')
      shape.Channels *= sizes[i];
    else if (name == 'Z')
      shape.Slices *= sizes[i];
    else
      shape.Steps *= sizes[i];
    if (isFree(name))
      shape.Order += name;
  }
  return shape;
}

// Whether all pixels directly follow those of the first page, so that the other pages' headers need
// not be read. In a file above 4 GB, ImageJ writes only the first header.
bool PixelsFollowFirstPage(TiffFile &file, const StackShape &shape, int64_t pageBytes) {
  const int64_t first = file.PlainPixelOffset();
  const bool timeIsSlowest = shape.Steps == 1 || shape.Order.back() == 'T';
  return first > 0 && timeIsSlowest &&
         (!file.NextPage() || file.PlainPixelOffset() == first + pageBytes);
}

std::unique_ptr<FileVolume> OpenDescribedStack(const std::string &path, const StackShape &shape,
                                               vlm_job *job) {
  TiffFile file(path);
  VolumeInfo info;
  info.Format = IsImageJ(file.Description()) ? "ImageJ TIFF" : "TIFF";
  TakeFormat(path, file.Format(), shape.Slices, info);
  info.SetChannelsAndTimes(path, shape.Channels, shape.Steps, shape.Interval);
  TakeTiffSpacing(file, info);
  RawLayout layout;
  layout.Source.Path = path;
  layout.Offset = file.PlainPixelOffset();
  if (PixelsFollowFirstPage(file, shape, info.SliceBytes())) {
    layout.StoredType = info.Type;
    layout.BigEndian = file.IsBigEndian();
    layout.Channels = shape.Order[0] == 'C' ? RawLayout::BySlice : RawLayout::ByVolume;
    return OpenRawVolume(info, layout, job);
  }
  const std::vector<Picture> pages = PicturesIn(path);
  if (static_cast<double>(pages.size()) < shape.Pages())
    Refuse(path, Text("the file is truncated: the header promises ", shape.Pages(),
                      " pages, and it holds ", pages.size()));
  std::vector<Picture> pictures(static_cast<size_t>(shape.Pages()));
  for (size_t page = 0; page < pictures.size(); ++page)
    pictures[PlaceInStack(info, shape.Order, static_cast<int64_t>(page))] = pages[page];
  return StackPictures(info, std::move(pictures));
}

// Programs often label a stack's slices as channels or time steps, so the pages are also offered as
// plain slices.
std::vector<Series> DescribedStacks(const std::string &path, const StackShape &shape) {
  const auto seriesOf = [&](const std::string &name, const StackShape &chosen) -> Series {
    return {name, [=](const SeriesOptions &, vlm_job *job) {
              return OpenDescribedStack(path, chosen, job);
            }};
  };
  std::vector<Series> series = {seriesOf(NameOfFile(path), shape)};
  if (shape.Slices == 1) {
    StackShape plain;
    plain.Slices = shape.Pages();
    // ImageJ shows at most seven channels together.
    series.insert(shape.Channels > 7 ? series.begin() : series.end(),
                  seriesOf("Pages as slices", plain));
  }
  return series;
}

std::unique_ptr<FileVolume> OpenPages(const std::vector<Picture> &pages) {
  const std::string &path = pages.front().Path;
  VolumeInfo info;
  info.Format = "TIFF";
  TakeFormat(path, pages.front().Format, static_cast<double>(pages.size()), info);
  TakeTiffSpacing(TiffFile(path), info);
  return StackPictures(info, pages);
}

} // namespace

void TakeTiffSpacing(const TiffFile &file, VolumeInfo &info) {
  const std::string description = file.Description();
  if (IsOme(description)) {
    TakeOmeSpacing(file.Path(), description, info);
    return;
  }
  const HeaderFields fields(IsImageJ(description) ? description : "", "=");
  // A printer's resolution says nothing of the slices, so only its ratio is kept.
  const double x = fields.Has("unit") || fields.Has("spacing") ? 1 / file.Resolution(0) : 1;
  double spacing[3] = {x, x * file.Resolution(0) / file.Resolution(1),
                       std::abs(fields.Number("spacing", 0))};
  info.Unit = LengthOfUnit(fields.Word("unit")) == 1e-3 ? "um" : fields.Word("unit");
  if (info.Unit == "um" || info.Channels.size() > 1)
    info.Modality = "microscopy";
  if (spacing[2] == 0) {
    // ImageJ leaves out a spacing of one unit.
    spacing[2] = 1;
    if (info.Grid.size[2] > 1)
      info.Notes.emplace_back(NoSpacing);
  }
  const char *const units[] = {"unit", "yunit", "zunit"};
  for (int axis = 0; axis < 3; ++axis) {
    const double own = LengthOfUnit(fields.Word(units[axis])),
                 common = LengthOfUnit(fields.Word("unit"));
    const double scale = own > 0 && common > 0 ? own / common : 1;
    info.Grid.axes[axis] = vlm_scale(info.Grid.axes[axis], spacing[axis] * scale);
  }
}

std::vector<Series> TiffStacksIn(const std::string &path) {
  if (!IsTiff(FirstBytes(path, 4)))
    return {};
  TiffFile file(path);
  const std::string description = file.Description();
  if (IsOme(description))
    return OmeStacksIn(path, description);
  StackShape shape;
  if (IsImageJ(description))
    shape = ImageJShape(description);
  else if (StartsWith(description, "{"))
    shape = ArrayShape(description, file.Format());
  if (shape.Pages() != 1)
    return DescribedStacks(path, shape);
  const std::vector<Picture> pages = file.ListPages();
  if (pages.size() == 1)
    return {};
  return {{NameOfFile(path), [=](const SeriesOptions &, vlm_job *) { return OpenPages(pages); }}};
}

} // namespace voxlume
