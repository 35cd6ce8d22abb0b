// Decides between the back ends, and says why.
#ifndef VoxlumeBackendChoice_h
#define VoxlumeBackendChoice_h

#include "vlm_scene.h"

#include <string>

namespace voxlume {

enum class BackendKind { Auto, OpenGL, CPU };

struct BackendChoice {
  BackendKind Kind; // Auto only before the first frame
  std::string Reason;
};

// Needs the window's context. `videoBudget` is in bytes; 0 for no limit.
BackendChoice ChooseBackend(BackendKind requested, const vlm_scene &scene, double videoBudget);

} // namespace voxlume

#endif
