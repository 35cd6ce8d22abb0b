// Draws the depth of the scene's opaque surfaces as the light sees them, so that they cast shadows.
#ifndef VoxlumeBlockers_h
#define VoxlumeBlockers_h

#include "VoxlumeGLState.h"
#include "vlm_view.h"

#include <vector>

class vtkActor;
class vtkRenderer;

namespace voxlume {

class Blockers {
public:
  // The opaque surfaces of ParaView's displays; widgets, outlines and annotations cast no shadow.
  static std::vector<vtkActor *> Find(vtkRenderer *renderer);

  // Returns null when the GPU has no room.
  vtkTextureObject *Draw(vtkRenderer *renderer, const std::vector<vtkActor *> &actors,
                         const vlm_view &fromLight);

  std::vector<float> InMemory;

private:
  Texture Depth;
  vtkNew<vtkOpenGLFramebufferObject> Framebuffer;
};

} // namespace voxlume

#endif
