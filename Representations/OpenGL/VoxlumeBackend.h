// The interface through which the mapper draws with either back end.
#ifndef VoxlumeBackend_h
#define VoxlumeBackend_h

#include "VoxlumeDepthLimits.h"
#include "VoxlumeMixture.h"

namespace voxlume {

struct DrawRequest {
  vtkOpenGLRenderWindow *Window;
  const Mixture &Mixed;
  Rectangle Filled; // of the canvas
  // For half-angle slicing: the frame of the light's camera and the geometry that it sees. They are
  // null without shadows, and where the layers have light maps.
  const vlm_frame *Light;
  DepthLimits *Blockers;
  const vlm_projections *Projections; // null unless ranks have agreed on them

  // Those of the first layer.
  const vlm_scene &Source() const { return *this->Mixed.Layers.front().scene; }
  const vlm_frame &Frame() const { return *this->Mixed.Layers.front().frame; }
};

// Systems reset a GPU that spends about two seconds on one batch of commands. A slow one takes this
// many samples in a fraction of that.
constexpr double MostSamplesAtOnce = 1 << 28;

class Backend {
public:
  virtual ~Backend() = default;
  // Fills the request's rectangle of `canvas` with premultiplied colour.
  virtual vlm_status Draw(const DrawRequest &request, DepthLimits &limits, Texture &canvas,
                          vlm_job *job) = 0;
};

inline Rectangle FilledPart(const vlm_frame &frame) {
  const int *pixels = frame.bounds.pixels;
  return {pixels[0], pixels[1], pixels[2], pixels[3]};
}

} // namespace voxlume

#endif
