// Keeps a display's soft light in textures, and sets the switches and uniforms of Lighting.glsl.
#ifndef VoxlumeGLSoftLight_h
#define VoxlumeGLSoftLight_h

#include "VoxlumePrograms.h"
#include "vlm_layer.h"

namespace voxlume {

class GLSoftLight {
public:
  // Uploads only the fields that have changed. `soft` may be null. Returns false if OpenGL fails.
  bool Update(vtkOpenGLRenderWindow *window, const vlm_soft_light *soft);

  static void AddSwitches(const vlm_layer &layer, Defines &switches);
  void Bind(const vlm_layer &layer, Uniforms &uniforms) const;

private:
  std::array<Texture, VLM_FIELDS> Fields;
  std::array<int64_t, VLM_FIELDS> Stamps{};
};

} // namespace voxlume

#endif
