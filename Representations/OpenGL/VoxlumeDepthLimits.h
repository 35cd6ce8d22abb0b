// For each pixel of a picture, the depth-buffer values between which to draw.
#ifndef VoxlumeDepthLimits_h
#define VoxlumeDepthLimits_h

#include "VoxlumeTexture.h"
#include "vlm_raycast.h"

#include <functional>
#include <vector>

namespace voxlume {

// The texture is made, and read back into `memory`, only when a back end asks for it.
class DepthLimits {
public:
  DepthLimits(std::function<vtkTextureObject *()> make, int width, int height,
              std::vector<float> &memory)
      : Width(width), Height(height), Make(std::move(make)), Memory(memory) {}

  vtkTextureObject *OnGPU();
  // Returns null if nothing limits the rays.
  const vlm_depth_limits *InMemory();

  const int Width, Height;
  // The channels of the texture that hold the limits. If StartChannel is negative, it is a depth
  // texture and rays start at the near plane.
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
