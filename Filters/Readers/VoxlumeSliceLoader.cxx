#include "VoxlumeSliceLoader.h"

#include "VoxlumeArrays.h"

#include <vtkImageData.h>
#include <vtkPointData.h>

#include <algorithm>
#include <cstring>

namespace voxlume {
namespace {

std::string NameOfChannel(const VolumeInfo &info, size_t channel) {
  if (!info.Channels[channel].empty())
    return info.Channels[channel];
  if (info.Channels.size() > 1)
    return Text("Channel ", channel + 1);
  if (info.Components == 3)
    return "RGB";
  return info.Components == 4 ? "RGBA" : "Intensity";
}

// An array of the image, which may hold only a part of each slice.
class Target {
public:
  Target(vtkImageData *image, const VolumeInfo &info, const std::string &name, int type,
         int components, vlm_job *job)
      : Extent(image->GetExtent()), Width(info.Grid.size[0]), SlicePoints(info.SlicePoints()),
        PointBytes(int64_t{components} * vtkDataArray::GetDataTypeSize(type)) {
    Require(NewArray(name.c_str(), type, components, image->GetNumberOfPoints(), this->Array, job),
            job);
    this->Memory = static_cast<char *>(this->Array->GetVoidPointer(0));
  }

  // Returns the memory to read a whole slice into. That is the array itself if it holds whole
  // slices, and otherwise `spare`.
  char *Room(int64_t z, std::vector<char> &spare) const {
    if (this->HeldPoints() == this->SlicePoints)
      return this->Place(z);
    spare.resize(this->SlicePoints * this->PointBytes);
    return spare.data();
  }

  void Keep(int64_t z, const char *slice) const {
    if (slice == this->Place(z))
      return;
    const int64_t rowBytes = (this->Extent[1] - this->Extent[0] + 1) * this->PointBytes;
    for (int64_t y = this->Extent[2]; y <= this->Extent[3]; ++y)
      std::memcpy(this->Place(z) + (y - this->Extent[2]) * rowBytes,
                  slice + (y * this->Width + this->Extent[0]) * this->PointBytes, rowBytes);
  }

  vtkSmartPointer<vtkDataArray> Array;

private:
  int64_t HeldPoints() const {
    return int64_t{this->Extent[1] - this->Extent[0] + 1} * (this->Extent[3] - this->Extent[2] + 1);
  }
  char *Place(int64_t z) const {
    return this->Memory + (z - this->Extent[4]) * this->HeldPoints() * this->PointBytes;
  }

  const int *Extent;
  int64_t Width, SlicePoints, PointBytes;
  char *Memory = nullptr;
};

struct Worker {
  std::unique_ptr<SliceReader> Reader;
  std::vector<char> SpareValues, SpareFlags;
};

bool HasAnyFlag(vtkDataArray *flags) {
  const auto *bytes = static_cast<const char *>(flags->GetVoidPointer(0));
  return std::memchr(bytes, HidingFlag(false), flags->GetNumberOfTuples()) != nullptr;
}

} // namespace

bool SliceLoader::Load(int64_t time, vtkImageData *image, vlm_job *job) {
  const FileVolume &volume = *this->Volume;
  const VolumeInfo &info = volume.Info;
  if (image->GetNumberOfPoints() == 0)
    return true;
  std::vector<Target> targets;
  for (size_t channel = 0; channel < info.Channels.size(); ++channel)
    targets.emplace_back(image, info, NameOfChannel(info, channel), info.Type, info.Components,
                         job);
  if (info.HasPadding)
    targets.emplace_back(image, info, vtkDataSetAttributes::GhostArrayName(), VTK_UNSIGNED_CHAR, 1,
                         job);

  job->threads = volume.Sequential ? 1 : 0;
  std::vector<Worker> workers(vlm_job_threads(job));
  workers.front().Reader = std::move(this->KeptReader);
  const int64_t firstZ = image->GetExtent()[4], depth = image->GetDimensions()[2],
                channels = info.SizeAlong('C'), slices = depth * channels;
  // Neighbouring slices often share what they decode, so a thread takes a run of them.
  const int64_t run = vlm_clampi(slices / 64, 1, 16) * (volume.ChannelsAlternate ? channels : 1);
  const auto readRun = [&](int64_t index, int thread) {
    Worker &worker = workers[thread];
    if (!worker.Reader)
      worker.Reader = volume.NewReader();
    for (int64_t i = index * run; i < std::min((index + 1) * run, slices); ++i) {
      const SliceIndex slice = {firstZ + (volume.ChannelsAlternate ? i / channels : i % depth),
                                volume.ChannelsAlternate ? i % channels : i / depth, time};
      char *values = targets[slice.Channel].Room(slice.Z, worker.SpareValues),
           *flags = info.HasPadding ? targets.back().Room(slice.Z, worker.SpareFlags) : nullptr;
      worker.Reader->Read(slice, values, reinterpret_cast<uint8_t *>(flags));
      targets[slice.Channel].Keep(slice.Z, values);
      if (flags)
        targets.back().Keep(slice.Z, flags);
    }
  };
  try {
    ForEachInParallel(vlm_divide_up(slices, run), readRun, job);
  } catch (const ValuesTooWide &) {
    return false;
  }
  if (volume.Sequential && info.Times.size() > 1)
    this->KeptReader = std::move(workers.front().Reader);

  // All ranks must have the same arrays, so unused flags are dropped only from a whole volume.
  const bool whole = image->GetNumberOfPoints() == info.SlicePoints() * info.Grid.size[2];
  if (info.HasPadding && whole && !HasAnyFlag(targets.back().Array))
    targets.pop_back();
  image->GetPointData()->SetScalars(targets.front().Array);
  for (size_t i = 1; i < targets.size(); ++i)
    image->GetPointData()->AddArray(targets[i].Array);
  return true;
}

} // namespace voxlume
