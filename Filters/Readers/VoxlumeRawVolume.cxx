#include "VoxlumeRawVolume.h"

#include "VoxlumeArrays.h"
#include "vlm_stored_numbers.h"

#include <vtkEndian.h>

namespace voxlume {
namespace {

#ifdef VTK_WORDS_BIGENDIAN
constexpr bool MachineIsBigEndian = true;
#else
constexpr bool MachineIsBigEndian = false;
#endif

bool IsScaled(const RawLayout &layout) {
  return layout.Slope != 1 || layout.Intercept != 0;
}

class RawSliceReader : public SliceReader {
public:
  RawSliceReader(const VolumeInfo &info, const RawLayout &layout)
      : Info(info), Layout(layout), Stream(layout.Source),
        NumberBytes(vtkAbstractArray::GetDataTypeSize(layout.StoredType)),
        Numbers(info.SlicePoints() * info.Components) {}

  void Read(const SliceIndex &slice, void *values, uint8_t *) override {
    if (!IsScaled(this->Layout)) {
      this->ReadStored(slice, values);
      return;
    }
    this->Stored.resize(this->Numbers * this->NumberBytes);
    this->ReadStored(slice, this->Stored.data());
    const vlm_storage storage = {
        CoreTypeOf(this->Layout.StoredType), this->Layout.Slope, this->Layout.Intercept, false, {}};
    const vlm_stored_slice stored = {this->Stored.data(), &storage};
    vlm_restore_values(stored, stored, 0, this->Numbers, CoreTypeOf(this->Info.Type), values,
                       nullptr, 0);
  }

private:
  void ReadStored(const SliceIndex &slice, void *numbers) {
    const int64_t channels = this->Info.SizeAlong('C');
    const int64_t depth = this->Info.Grid.size[2], first = slice.Time * depth * channels;
    if (this->Layout.Channels == RawLayout::ByVolume) {
      this->ReadPlanes(first + slice.Channel * depth + slice.Z, 1, numbers);
    } else if (this->Layout.Channels == RawLayout::BySlice) {
      this->ReadPlanes(first + slice.Z * channels + slice.Channel, 1, numbers);
    } else {
      const int64_t plane = first + slice.Z * channels;
      this->Mixed.resize(this->Numbers * this->NumberBytes * channels);
      if (plane != this->MixedPlane)
        this->ReadPlanes(plane, channels, this->Mixed.data());
      this->MixedPlane = plane;
      vlm_copy_strided(this->Mixed.data() + slice.Channel * this->NumberBytes, channels, numbers, 1,
                       this->Numbers, this->NumberBytes);
    }
  }

  void ReadPlanes(int64_t first, int64_t count, void *numbers) {
    const int64_t bytes = this->Numbers * this->NumberBytes;
    this->Stream.Read(this->Layout.Offset + first * bytes, numbers, count * bytes);
    if (static_cast<double>((first + count) * bytes) == StoredBytes(this->Info, this->Layout))
      this->Stream.CheckToEnd();
    if (this->Layout.BigEndian != MachineIsBigEndian)
      vlm_swap_bytes(numbers, count * this->Numbers, this->NumberBytes);
  }

  const VolumeInfo &Info;
  const RawLayout &Layout;
  ByteStream Stream;
  const int64_t NumberBytes, Numbers;
  std::vector<char> Stored, Mixed;
  int64_t MixedPlane = -1;
};

struct RawVolume : FileVolume {
  std::unique_ptr<SliceReader> NewReader() const override {
    return std::unique_ptr<SliceReader>(new RawSliceReader(this->Info, this->Layout));
  }

  RawLayout Layout;
};

} // namespace

double StoredBytes(const VolumeInfo &info, const RawLayout &layout) {
  return static_cast<double>(vtkAbstractArray::GetDataTypeSize(layout.StoredType)) *
         info.Components * static_cast<double>(info.SlicePoints() * info.Grid.size[2]) *
         static_cast<double>(info.Channels.size() * info.Times.size());
}

std::unique_ptr<FileVolume> OpenRawVolume(const VolumeInfo &info, const RawLayout &layout,
                                          vlm_job *job) {
  ByteStream::RequireLength(layout.Source,
                            static_cast<double>(layout.Offset) + StoredBytes(info, layout), job);
  std::unique_ptr<RawVolume> volume(new RawVolume);
  volume->Layout = layout;
  volume->Info = info;
  volume->Info.Type = layout.StoredType;
  if (IsScaled(layout))
    volume->Info.Type =
        vtkAbstractArray::GetDataTypeSize(layout.StoredType) > 4 ? VTK_DOUBLE : VTK_FLOAT;
  volume->Sequential = layout.Source.Compressed;
  volume->ChannelsAlternate = layout.Channels != RawLayout::ByVolume;
  return volume;
}

} // namespace voxlume
