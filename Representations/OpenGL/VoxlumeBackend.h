// The interface through which the mapper draws with either back end.
#ifndef VoxlumeBackend_h
#define VoxlumeBackend_h

#include "VoxlumeDepthLimits.h"
#include "VoxlumeScene.h"
#include "vlm_light_map.h"
#include "vlm_ray_projection.h"

namespace voxlume {

struct DrawRequest {
  vtkOpenGLRenderWindow *Window;
  const Scene &Source;
  const vlm_frame &Frame;
  // Shadows use either LightMap, or Light and Blockers: the frame of the light's camera and the
  // geometry that it sees. Without shadows, all three are null.
  const vlm_light_map *LightMap;
  const vlm_frame *Light;
  DepthLimits *Blockers;
  const vlm_ray_projection *Projection; // null unless ranks have agreed on one
};

// Systems reset a GPU that spends about two seconds on one batch of commands. A slow one takes this
// many samples in a fraction of that.
constexpr double MostSamplesAtOnce = 1 << 28;

class Backend {
public:
  virtual ~Backend() = default;
  // Fills the frame's bounding rectangle of `canvas` with premultiplied colour.
  virtual vlm_status Draw(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                          vlm_job *job) = 0;
};

inline Rectangle FilledPart(const vlm_frame &frame) {
  const int *pixels = frame.bounds.pixels;
  return {pixels[0], pixels[1], pixels[2], pixels[3]};
}

} // namespace voxlume

#endif
