// Reads a box of a file's volume into an image, on several threads.
#ifndef VoxlumeSliceLoader_h
#define VoxlumeSliceLoader_h

#include "VoxlumeVolumeFile.h"

class vtkImageData;

namespace voxlume {

class SliceLoader {
public:
  explicit SliceLoader(std::unique_ptr<FileVolume> volume) : Volume(std::move(volume)) {}

  const VolumeInfo &Info() const { return this->Volume->Info; }
  // Adds the arrays for the image's extent. Returns false if the values need WidenType() first.
  bool Load(int64_t time, vtkImageData *image, vlm_job *job);
  void WidenType() { this->Volume->Info.Type = VTK_FLOAT; }

private:
  std::unique_ptr<FileVolume> Volume;
  // The reader of a compressed stream is kept, so that the next time step continues where this one
  // ended.
  std::unique_ptr<SliceReader> KeptReader;
};

} // namespace voxlume

#endif
