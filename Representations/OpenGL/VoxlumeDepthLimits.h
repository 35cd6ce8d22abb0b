// For each pixel of a picture, the depth-buffer values between which to draw.
#ifndef VoxlumeDepthLimits_h
#define VoxlumeDepthLimits_h

#include "VoxlumeGL.h"
#include "vlm_raycast.h"

#include <functional>

namespace voxlume {

// Makes its texture, and reads it back into `memory`, only when a back end asks.
class DepthLimits {
public:
  DepthLimits(std::function<vtkTextureObject *()> make, int width, int height,
              std::vector<float> &memory)
      : Width(width), Height(height), Make(std::move(make)), Memory(memory) {}

  vtkTextureObject *OnGPU();
  // Null where nothing limits any ray.
  const vlm_depth_limits *InMemory();

  const int Width, Height;
  // Which channels of the texture hold the limits. Without a start it is a depth texture, and rays
  // start at the near plane.
  int StartChannel = -1, EndChannel = 0;
  bool Unlimited = false;

private:
  std::function<vtkTextureObject *()> Make;
  vtkTextureObject *Source = nullptr;
  std::vector<float> &Memory;
  vlm_depth_limits View{};
};

} // namespace voxlume

#endif
