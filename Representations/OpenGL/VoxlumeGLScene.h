// Keeps a copy of the scene in textures on the GPU.
#ifndef VoxlumeGLScene_h
#define VoxlumeGLScene_h

#include "VoxlumeGLState.h"
#include "VoxlumePrograms.h"
#include "VoxlumeScene.h"
#include "vlm_frame.h"

namespace voxlume {

class GLScene {
public:
  // Uploads only the phases that have changed.
  vlm_status Update(vtkOpenGLRenderWindow *window, Scene &scene, vlm_job *job);

  vlm_status UploadCutAway(vtkOpenGLRenderWindow *window, const vlm_cut_away &cut, vlm_job *job);

  // The switches and uniforms of Volume.glsl, Classify.glsl and Effects.glsl.
  static Defines Switches(const vlm_scene &scene, const vlm_frame &frame);
  void Bind(const vlm_scene &scene, const vlm_frame &frame, Uniforms &uniforms) const;

  int VolumeUploads() const { return this->Uploads; }

private:
  bool UploadVolume(vtkOpenGLRenderWindow *window, const vlm_packed &packed);
  bool UploadAuxArrays(vtkOpenGLRenderWindow *window, const vlm_scene &scene);
  bool UploadFunction(vtkOpenGLRenderWindow *window, const vlm_baked &baked);
  bool UploadAnimation(vtkOpenGLRenderWindow *window, const vlm_scene &scene);
  void BindEffects(const vlm_scene &scene, const vlm_frame &frame, Uniforms &uniforms) const;

  Texture Levels, Normals, Valid, Colors, AuxArrays, Sums, ThirdFactors, IdTables, Distances,
      Active, Cut;
  float AuxCorners[VLM_MAX_AUX_ARRAYS][3] = {}; // where each array lies in its texture
  Versions Resident{-1, -1, -1, -1};
  int Uploads = 0;
};

} // namespace voxlume

#endif
