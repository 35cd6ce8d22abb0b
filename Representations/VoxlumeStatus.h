// Writes the JSON of the VoxlumeStatus property.
#ifndef VoxlumeStatus_h
#define VoxlumeStatus_h

#include "VoxlumeBackendChoice.h"
#include "VoxlumeScene.h"

namespace voxlume {

// What a display's last frame did.
struct FrameReport {
  BackendChoice Backend;
  std::string Driver;
  int Width = 0, Height = 0;
  double SamplesPerVoxel = 0, Seconds = 0;
  int VolumeUploads = 0;
  int MixedWith = 0;           // other displays
  bool OverlapUnmixed = false; // on ranks
};

std::string DescribeStatus(const Scene &scene, const vlm_settings &settings,
                           const FrameReport &last, const std::string &error);

} // namespace voxlume

#endif
