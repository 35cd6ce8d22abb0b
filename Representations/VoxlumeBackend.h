// What the mapper asks of a back end.
#ifndef VoxlumeBackend_h
#define VoxlumeBackend_h

#include "VoxlumeDepthLimits.h"
#include "VoxlumeScene.h"
#include "vlm_raycast.h"

namespace voxlume {

struct DrawRequest {
  vtkOpenGLRenderWindow *Window;
  const Scene &Source;
  const vlm_frame &Frame;
  // Null without shadows: the frame of the light's camera, and the geometry that it sees.
  const vlm_frame *Light;
  DepthLimits *Blockers;
};

class Backend {
public:
  virtual ~Backend() = default;
  // Makes the scene resident. Fails with VLM_NO_MEMORY where it does not fit.
  virtual vlm_status Load(vtkOpenGLRenderWindow *window, Scene &scene, vlm_job *job) = 0;
  // The side, in pixels, of the light's frame that this back end wants.
  virtual int LightSide(const Scene &scene, const vlm_view &view) const = 0;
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
