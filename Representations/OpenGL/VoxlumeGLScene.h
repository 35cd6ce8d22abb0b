// Keeps a copy of the scene in textures on the GPU.
#ifndef VoxlumeGLScene_h
#define VoxlumeGLScene_h

#include "VoxlumeGLState.h"
#include "VoxlumeGLVolume.h"
#include "VoxlumeScene.h"
#include "vlm_frame.h"

namespace voxlume {

class GLScene {
public:
  // Uploads only the phases that have changed.
  vlm_status Update(vtkOpenGLRenderWindow *window, const Scene &scene, const vlm_video_plan &plan,
                    vlm_job *job);

  vlm_status UploadCutAway(vtkOpenGLRenderWindow *window, const vlm_cut_away &cut, vlm_job *job);

  // The switches and uniforms of Volume.glsl, Classify.glsl and Effects.glsl.
  Defines Switches(const vlm_scene &scene, const vlm_frame &frame) const;
  void Bind(const vlm_scene &scene, const vlm_frame &frame, Uniforms &uniforms) const;

  int VolumeUploads() const { return this->Voxels.Uploads() + this->ArrayUploads; }

private:
  bool UploadAuxArrays(vtkOpenGLRenderWindow *window, const vlm_scene &scene);
  bool UploadFunction(vtkOpenGLRenderWindow *window, const vlm_baked &baked);
  bool UploadAnimation(vtkOpenGLRenderWindow *window, const vlm_scene &scene);
  void BindEffects(const vlm_scene &scene, const vlm_frame &frame, Uniforms &uniforms) const;

  GLVolume Voxels;
  Texture Colors, AuxArrays, Sums, ThirdFactors, IdTables, Distances, Active, Cut, BrickRanges;
  float AuxCorners[VLM_MAX_AUX_ARRAYS][3] = {}; // where each array lies in its texture
  Versions Resident{-1, -1, -1, -1};
  int ArrayUploads = 0;
};

} // namespace voxlume

#endif
