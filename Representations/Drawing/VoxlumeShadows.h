// What a frame's shadows need: the light's camera, the geometry that it sees, and the light map.
#ifndef VoxlumeShadows_h
#define VoxlumeShadows_h

#include "VoxlumeBackend.h"
#include "VoxlumeBlockers.h"

#include <memory>

namespace voxlume {

// Those of one display.
class Shadows {
public:
  struct Request {
    vtkRenderer *Renderer;
    const Mixture &Mixed;
    int Display;
    bool Mapped; // use a light map rather than half-angle slicing
  };

  // All ranks call it together.
  vlm_status Update(const Request &request, vlm_job *job);
  // These two set the shadow pointers, which stay valid until the next update.
  void LendMap(Mixture &mixed, int display) const;
  void LendSlicing(DrawRequest &drawing);

private:
  vlm_status AimAtMedia(const Request &request, const vlm_view &fromLight, vlm_job *job);
  vlm_status UpdateMap(const Request &request, vlm_job *job);
  vlm_status FillMap(const Request &request, const vlm_depth_limits *blockers, vlm_job *job);

  // All media of the mixture as this display's light sees them.
  std::deque<ScopedFrame> Frames;
  std::vector<std::vector<vlm_layer>> CastersByDisplay;
  std::vector<int64_t> CasterVersions;

  Blockers Geometry;
  std::unique_ptr<DepthLimits> Depths;
  Owned<vlm_light_map, vlm_light_map_release> Map;
  // What the map was filled from. A light fixed to the world needs no new one when the camera
  // moves.
  std::vector<vlm_frame> MappedFrames;
  std::vector<int64_t> MappedVersions;
};

} // namespace voxlume

#endif
