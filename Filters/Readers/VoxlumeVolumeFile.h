// The interface between vtkVoxlumeReader and the file formats: it finds the volumes that a path
// holds, and reads their slices.
#ifndef VoxlumeVolumeFile_h
#define VoxlumeVolumeFile_h

#include "VoxlumeHeaderText.h"
#include "VoxlumeReadFailure.h"
#include "vlm_grid.h"

#include <vtkType.h>

#include <memory>
#include <vector>

namespace voxlume {

constexpr int MaxChannels = 1024, MaxTimeSteps = 1000000;

struct VolumeInfo {
  vlm_grid Grid = {{1, 1, 1}, {0, 0, 0}, {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  int Type = VTK_UNSIGNED_CHAR, Components = 1;
  std::vector<std::string> Channels = {""}; // one array each; an empty name gets a default
  std::vector<double> Times = {0};
  bool HasPadding = false;
  std::string Format, Unit;
  std::string Modality;           // see VoxlumeModality.h
  std::vector<std::string> Notes; // whole sentences on what was assumed or done

  int64_t SlicePoints() const { return this->Grid.size[0] * this->Grid.size[1]; }
  int64_t SliceBytes() const;
  // The number of slices, channels or time steps, for the letter Z, C or T.
  int64_t SizeAlong(char dimension) const;
  // These take sizes from a header, and refuse any that are invalid or beyond the limits.
  void SetSize(const std::string &path, double x, double y, double z);
  void SetChannelsAndTimes(const std::string &path, double channels, double steps, double interval);
};

struct SliceIndex {
  int64_t Z, Channel, Time;
};

// Reads the slices of a volume. Each thread needs a reader of its own.
class SliceReader {
public:
  virtual ~SliceReader() = default;
  // `flags` is null unless the volume has padding.
  virtual void Read(const SliceIndex &slice, void *values, uint8_t *flags) = 0;
};

// Thrown by a SliceReader of VTK_SHORT whose values need VTK_FLOAT after all.
struct ValuesTooWide : std::exception {};

class FileVolume {
public:
  virtual ~FileVolume() = default;
  // The reader must not outlive the volume. It writes values of the current type in `Info`.
  virtual std::unique_ptr<SliceReader> NewReader() const = 0;

  VolumeInfo Info;
  // `Sequential` means one compressed stream, which a single reader should read in file order.
  // `ChannelsAlternate` means that the file holds all channels of a slice before the next slice.
  bool Sequential = false, ChannelsAlternate = false;
};

struct SeriesOptions {
  bool FillGaps = false;
};

// One of the volumes that a path holds.
struct Series {
  std::string Name;
  std::function<std::unique_ptr<FileVolume>(const SeriesOptions &, vlm_job *)> Open;
  double Size = 0; // for comparison with the others
};

void SortLargestFirst(std::vector<Series> &series);

// Returns the volumes that a path holds, the default first. It is empty for a format that Voxlume
// leaves to ParaView.
std::vector<Series> FindSeries(const std::string &path, vlm_job *job);

} // namespace voxlume

#endif
