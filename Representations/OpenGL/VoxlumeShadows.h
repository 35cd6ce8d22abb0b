// What a frame's shadows need: the light's camera, the geometry that it sees, and the light map.
#ifndef VoxlumeShadows_h
#define VoxlumeShadows_h

#include "VoxlumeBackend.h"
#include "VoxlumeBlockers.h"

#include <memory>

namespace voxlume {

class Shadows {
public:
  struct Request {
    vtkRenderer *Renderer;
    const Scene &Source;
    const vlm_view &View;
    const vlm_frame &Eye;
    bool FromGeometry;
    bool Mapped; // use a light map rather than half-angle slicing
    vlm_instruction_set InstructionSet;
  };

  // All ranks call it together.
  vlm_status Update(const Request &request, vlm_job *job);
  // Sets the shadow pointers of `drawing`. They stay valid until the next update.
  void Lend(DrawRequest &drawing);

private:
  vlm_status UpdateMap(const Request &request, vlm_job *job);

  Owned<vlm_frame, vlm_frame_release> Light;
  Blockers Geometry;
  std::unique_ptr<DepthLimits> Depths;
  Owned<vlm_light_map, vlm_light_map_release> Map;
  // What the map was filled from. A light fixed to the world needs no new one when the camera
  // moves.
  vlm_frame MappedLight{};
  int MappedVersion = -1;
};

} // namespace voxlume

#endif
