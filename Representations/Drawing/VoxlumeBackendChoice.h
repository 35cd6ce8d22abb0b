// Which back end draws, and why.
#ifndef VoxlumeBackendChoice_h
#define VoxlumeBackendChoice_h

#include <string>

namespace voxlume {

enum class BackendKind { Auto, OpenGL, CPU };

struct BackendChoice {
  BackendKind Kind = BackendKind::Auto; // Auto only before the first frame
  std::string Reason;
  bool IsUnwanted = false; // OpenGL failed, or was asked for in vain
};

} // namespace voxlume

#endif
