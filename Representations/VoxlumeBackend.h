// What the mapper asks of a back end.
#ifndef VoxlumeBackend_h
#define VoxlumeBackend_h

#include "VoxlumeGL.h"
#include "VoxlumeScene.h"
#include "vlm_raycast.h"

namespace voxlume {

// For each pixel of the viewport, the depth-buffer values between which to draw.
class DepthLimits {
public:
  virtual ~DepthLimits() = default;
  // The limits on the GPU. A negative channel stands for the near plane.
  virtual vtkTextureObject *OnGPU() = 0;
  // Null where nothing limits any ray.
  virtual const vlm_depth_limits *InMemory() = 0;
  int StartChannel = -1, EndChannel = 0;
  int Width = 0, Height = 0;
};

class Backend {
public:
  virtual ~Backend() = default;
  // Makes the scene resident. Fails with VLM_NO_MEMORY where it does not fit.
  virtual vlm_status Load(vtkOpenGLRenderWindow *window, Scene &scene, vlm_job *job) = 0;
  // Fills the frame's bounding rectangle of `layer` with premultiplied colour.
  virtual vlm_status Draw(vtkOpenGLRenderWindow *window, const Scene &scene, const vlm_frame &frame,
                          DepthLimits &limits, Texture &layer, vlm_job *job) = 0;
};

inline Rectangle FilledPart(const vlm_frame &frame) {
  const int *pixels = frame.bounds.pixels;
  return {pixels[0], pixels[1], pixels[2], pixels[3]};
}

} // namespace voxlume

#endif
