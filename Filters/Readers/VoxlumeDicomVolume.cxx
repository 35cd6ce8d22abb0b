#include "VoxlumeDicomVolume.h"

#include "VoxlumeArrays.h"
#include "VoxlumeDicomPixels.h"
#include "VoxlumeFolders.h"
#include "vlm_slice_stack.h"

#include <algorithm>
#include <iomanip>
#include <tuple>

namespace voxlume {
namespace {

constexpr double SamePlace = 1e-3; // of a pixel

struct DicomVolume : FileVolume {
  std::unique_ptr<SliceReader> NewReader() const override;

  vlm_slice_mix MixAt(int64_t z) const {
    if (this->Even)
      return {z, 0};
    const double along = static_cast<double>(z) / static_cast<double>(this->Info.Grid.size[2] - 1);
    return vlm_mix_at_height(this->Heights.data(), static_cast<int64_t>(this->Heights.size()),
                             this->Heights.front() * (1 - along) + this->Heights.back() * along);
  }

  std::vector<double> Heights;                 // along the slices' normal
  std::vector<std::vector<DicomSlice>> Places; // for each height, a slice for each time step
  bool Even = true;
};

class DicomSliceReader : public SliceReader {
public:
  explicit DicomSliceReader(const DicomVolume &volume) : Volume(volume) {}

  void Read(const SliceIndex &index, void *values, uint8_t *flags) override {
    const VolumeInfo &info = this->Volume.Info;
    const vlm_slice_mix mix = this->Volume.MixAt(index.Z);
    const vlm_stored_slice lower = this->Load(mix.lower, index.Time),
                           upper = mix.weight > 0 ? this->Load(mix.lower + 1, index.Time) : lower;
    const bool lowerIsNear = mix.weight <= 0.5;
    if (!vlm_restore_values(lowerIsNear ? lower : upper, lowerIsNear ? upper : lower,
                            std::min(mix.weight, 1 - mix.weight),
                            info.SlicePoints() * info.Components, CoreTypeOf(info.Type), values,
                            flags, HidingFlag(false)))
      throw ValuesTooWide();
  }

private:
  // Neighbouring places use different buffers, so both stay cached for the next slice.
  vlm_stored_slice Load(int64_t place, int64_t time) {
    const DicomSlice &slice = this->Volume.Places[place][time];
    std::vector<char> &numbers = this->Numbers[place % 2];
    if (this->Loaded[place % 2] != &slice) {
      numbers.resize(slice.File->FrameBytes());
      ReadDicomFrame(*slice.File, slice.Index, numbers.data());
      this->Loaded[place % 2] = &slice;
    }
    return {numbers.data(), &slice.Frame().Storage};
  }

  const DicomVolume &Volume;
  const DicomSlice *Loaded[2] = {};
  std::vector<char> Numbers[2];
};

std::unique_ptr<SliceReader> DicomVolume::NewReader() const {
  return std::unique_ptr<SliceReader>(new DicomSliceReader(*this));
}

bool IsEarlier(const DicomSlice &a, const DicomSlice &b) {
  return std::make_tuple(a.Frame().TimeOrder, a.File->InstanceNumber, a.Index) <
         std::make_tuple(b.Frame().TimeOrder, b.File->InstanceNumber, b.Index);
}

void PlaceByPosition(std::vector<DicomSlice> &slices, DicomVolume &volume) {
  const DicomFrame first = slices.front().Frame();
  const vlm_vec3 normal = first.Normal();
  const auto height = [&](const DicomSlice &slice) {
    return vlm_dot(slice.Frame().Position, normal);
  };
  std::stable_sort(slices.begin(), slices.end(),
                   [&](const DicomSlice &a, const DicomSlice &b) { return height(a) < height(b); });
  for (const DicomSlice &slice : slices) {
    if (volume.Heights.empty() ||
        height(slice) - volume.Heights.back() > SamePlace * first.PixelWidth) {
      volume.Heights.push_back(height(slice));
      volume.Places.emplace_back();
    }
    volume.Places.back().push_back(slice);
  }
  for (std::vector<DicomSlice> &place : volume.Places)
    std::stable_sort(place.begin(), place.end(), IsEarlier);
}

void PlaceByNumber(std::vector<DicomSlice> &slices, DicomVolume &volume) {
  std::stable_sort(slices.begin(), slices.end(), IsEarlier);
  const double given = std::abs(slices.front().File->SliceDistance);
  double height = 0;
  for (size_t i = 0; i < slices.size(); ++i) {
    // A number that was skipped leaves a gap.
    if (i > 0)
      height += std::max(slices[i].File->InstanceNumber - slices[i - 1].File->InstanceNumber, 1.0);
    volume.Heights.push_back(height * (given > 0 ? given : 1));
    volume.Places.push_back({slices[i]});
  }
  if (slices.size() > 1)
    volume.Info.Notes.emplace_back("The slices give no positions, and were stacked by number.");
}

// The number of time steps is the median number of slices at one place.
size_t CountTimeSteps(DicomVolume &volume) {
  std::vector<size_t> counts;
  for (const std::vector<DicomSlice> &place : volume.Places)
    counts.push_back(place.size());
  std::sort(counts.begin(), counts.end());
  const size_t steps = counts[counts.size() / 2];
  for (const std::vector<DicomSlice> &place : volume.Places)
    if (place.size() < steps)
      Refuse(place.front().File->Path, Text("a slice is missing: its place has ", place.size(),
                                            " of the series' ", steps, " time steps"));
  if (counts.back() > steps)
    volume.Info.Notes.emplace_back("Some places were scanned again; the first scan was kept.");
  return steps;
}

void CheckForGaps(DicomVolume &volume, const SeriesOptions &options) {
  std::vector<int64_t> numbers;
  for (const std::vector<DicomSlice> &place : volume.Places)
    numbers.push_back(static_cast<int64_t>(place.front().File->InstanceNumber));
  const int64_t before = vlm_find_missing_slice(volume.Heights.data(), numbers.data(),
                                                static_cast<int64_t>(numbers.size()));
  if (before < 0 || volume.Places[before].front().File == volume.Places[before + 1].front().File)
    return;
  if (!options.FillGaps)
    Refuse(volume.Places[before].front().File->Path,
           Text("a slice is missing between this file and ",
                NameOfFile(volume.Places[before + 1].front().File->Path), ", which lie ",
                std::setprecision(3), volume.Heights[before + 1] - volume.Heights[before],
                " mm apart; restore it, or turn on Fill Gaps"));
  volume.Info.Notes.emplace_back("Missing slices were interpolated.");
}

// Returns the vector from the first slice to the last. Refuses slices that lie off that line.
vlm_vec3 PathOfSlices(const DicomVolume &volume) {
  const DicomFrame &first = volume.Places.front().front().Frame();
  const double length = volume.Heights.back() - volume.Heights.front();
  if (!first.HasPosition)
    return vlm_scale(first.Normal(), length);
  const vlm_vec3 path = vlm_sub(volume.Places.back().front().Frame().Position, first.Position);
  for (size_t i = 0; i < volume.Places.size(); ++i) {
    const double along = (volume.Heights[i] - volume.Heights.front()) / length;
    const DicomSlice &slice = volume.Places[i].front();
    const double off =
        vlm_distance(slice.Frame().Position, vlm_add(first.Position, vlm_scale(path, along)));
    if (off > std::max(first.PixelWidth, first.PixelHeight))
      Refuse(slice.File->Path, Text("the slices do not lie in one line: this one is ",
                                    std::setprecision(3), off, " mm to the side"));
  }
  return path;
}

void MakeGrid(DicomVolume &volume) {
  VolumeInfo &info = volume.Info;
  const DicomSlice &slice = volume.Places.front().front();
  const DicomFrame &first = slice.Frame();
  const auto given = static_cast<int64_t>(volume.Heights.size());
  volume.Even = vlm_heights_are_even(volume.Heights.data(), given);
  const int64_t count = volume.Even ? given : vlm_even_slice_count(volume.Heights.data(), given);
  info.SetSize(slice.File->Path, slice.File->Columns, slice.File->Rows, static_cast<double>(count));
  vlm_grid &grid = info.Grid;
  grid.origin = first.Position;
  grid.axes[0] = vlm_scale(first.AlongRow, first.PixelWidth);
  grid.axes[1] = vlm_scale(first.AlongColumn, first.PixelHeight);
  const double thickness = std::abs(slice.File->SliceDistance);
  grid.axes[2] = count > 1 ? vlm_scale(PathOfSlices(volume), 1 / static_cast<double>(count - 1))
                           : vlm_scale(first.Normal(), thickness > 0 ? thickness : 1);
  const double tilt =
      std::acos(std::min(vlm_dot(vlm_unit(grid.axes[2]), first.Normal()), 1.0)) * 180 / VLM_PI;
  if (tilt > 0.05)
    info.Notes.push_back(Text("The gantry was tilted by ", std::setprecision(3), tilt,
                              " degrees, so the grid is sheared."));
  if (!volume.Even)
    info.Notes.push_back(
        Text(given, " slices at uneven distances were interpolated to ", count, "."));
  if (first.HasSpacing)
    info.Unit = "mm";
  else
    info.Notes.emplace_back("The files give no size of a pixel; set Spacing.");
}

// 16-bit integers are tried first: the rescaled values of a CT nearly always fit, though its
// header could not promise that.
int TypeFor(const std::vector<DicomSlice> &slices) {
  bool bytes = true, whole = true;
  for (const DicomSlice &slice : slices) {
    const vlm_storage &storage = slice.Frame().Storage;
    bytes &= storage.type == VLM_UINT8 && storage.slope == 1 && storage.intercept == 0;
    whole &= storage.slope == std::floor(storage.slope) &&
             storage.intercept == std::floor(storage.intercept);
  }
  if (bytes)
    return VTK_UNSIGNED_CHAR;
  return whole ? VTK_SHORT : VTK_FLOAT;
}

} // namespace

std::unique_ptr<FileVolume> StackDicomSlices(std::vector<DicomSlice> slices,
                                             const SeriesOptions &options) {
  std::unique_ptr<DicomVolume> volume(new DicomVolume);
  const DicomFile first = slices.front().File;
  if (slices.front().Frame().HasPosition)
    PlaceByPosition(slices, *volume);
  else
    PlaceByNumber(slices, *volume);
  VolumeInfo &info = volume->Info;
  info.Format = Trimmed("DICOM " + first->Modality);
  info.Modality = first->Modality;
  info.SetChannelsAndTimes(first->Path, 1, static_cast<double>(CountTimeSteps(*volume)),
                           first->SecondsBetweenSteps);
  CheckForGaps(*volume, options);
  MakeGrid(*volume);
  info.Type = TypeFor(slices);
  info.Components = first->Samples;
  info.HasPadding = std::any_of(slices.begin(), slices.end(), [](const DicomSlice &slice) {
    return slice.Frame().Storage.has_padding;
  });
  return volume;
}

} // namespace voxlume
