// Keeps the lookup tables of all layers in two textures, because a shader may read as few as 16.
#ifndef VoxlumeGLTables_h
#define VoxlumeGLTables_h

#include "VoxlumeLayer.h"
#include "VoxlumePrograms.h"

namespace voxlume {

class GLTables {
public:
  // Uploads only if a function has changed. Returns false if OpenGL fails.
  bool Update(vtkOpenGLRenderWindow *window, const std::vector<const Layer *> &layers);
  // The uniforms of Classify.glsl, for the scene of one of those layers.
  void Bind(const vlm_scene &scene, Uniforms &uniforms) const;

private:
  Texture Sums, ThirdFactors;
  std::vector<std::pair<int64_t, int>> Resident; // each layer's id and its function's version
  std::vector<const vlm_scene *> Scenes;
};

} // namespace voxlume

#endif
