// The scene's copy on the GPU.
#ifndef VoxlumeGLScene_h
#define VoxlumeGLScene_h

#include "VoxlumeGL.h"
#include "VoxlumeScene.h"

namespace voxlume {

class GLScene {
public:
  // Uploads only the stages that have changed.
  vlm_status Update(vtkOpenGLRenderWindow *window, Scene &scene, vlm_job *job);

  // The switches and uniforms of Volume.glsl and Classify.glsl.
  static Defines Switches(const vlm_scene &scene);
  void Bind(const vlm_scene &scene, Uniforms &uniforms) const;

  int VolumeUploads() const { return this->Uploads; }

private:
  vlm_status UploadVolume(vtkOpenGLRenderWindow *window, const vlm_packed &packed, vlm_job *job);
  vlm_status UploadFunction(vtkOpenGLRenderWindow *window, const vlm_scene &scene, vlm_job *job);

  Texture Levels, Normals, Valid, Distances, Sums, ThirdFactor;
  int VolumeVersion = -1, FunctionVersion = -1, Uploads = 0;
};

} // namespace voxlume

#endif
