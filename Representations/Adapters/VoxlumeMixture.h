// The layers of one picture, from one display or from several that overlap, with their frames.
#ifndef VoxlumeMixture_h
#define VoxlumeMixture_h

#include "VoxlumeScene.h"
#include "vlm_layer.h"

#include <deque>

namespace voxlume {

using ScopedFrame = Owned<vlm_frame, vlm_frame_release>;

class Mixture {
public:
  struct Display {
    const Scene *Source;
    vlm_view View;
  };

  // All ranks call it together, unless they pass the mixture that they have already agreed on. That
  // must outlive this one.
  vlm_status Prepare(std::vector<Display> displays, const Mixture *agreed, vlm_job *job);

  // Only those that are drawn.
  int Count() const { return static_cast<int>(this->Layers.size()); }

  std::vector<Display> Displays;
  std::vector<vlm_layer> Layers;
  std::vector<const Layer *> Sources; // of each layer

private:
  std::deque<ScopedFrame> Frames;
};

} // namespace voxlume

#endif
