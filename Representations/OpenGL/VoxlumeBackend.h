// What the mapper asks of a back end.
#ifndef VoxlumeBackend_h
#define VoxlumeBackend_h

#include "VoxlumeDepthLimits.h"
#include "VoxlumeScene.h"
#include "vlm_light_map.h"

namespace voxlume {

struct DrawRequest {
  vtkOpenGLRenderWindow *Window;
  const Scene &Source;
  const vlm_frame &Frame;
  // Shadows come either as a map, or as the frame of the light's camera and the geometry that it
  // sees. All are null without them.
  const vlm_light_map *LightMap;
  const vlm_frame *Light;
  DepthLimits *Blockers;
};

class Backend {
public:
  virtual ~Backend() = default;
  // Makes the scene resident. Fails with VLM_NO_MEMORY where it does not fit.
  virtual vlm_status Load(vtkOpenGLRenderWindow *window, Scene &scene, vlm_job *job) = 0;
  // Fills the frame's bounding rectangle of `layer` with premultiplied colour.
  virtual vlm_status Draw(const DrawRequest &request, DepthLimits &limits, Texture &layer,
                          vlm_job *job) = 0;
};

inline Rectangle FilledPart(const vlm_frame &frame) {
  const int *pixels = frame.bounds.pixels;
  return {pixels[0], pixels[1], pixels[2], pixels[3]};
}

} // namespace voxlume

#endif
