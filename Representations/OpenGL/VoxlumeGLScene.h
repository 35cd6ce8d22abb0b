// Keeps a copy of one layer's scene in textures on the GPU.
#ifndef VoxlumeGLScene_h
#define VoxlumeGLScene_h

#include "VoxlumeGLState.h"
#include "VoxlumeGLTables.h"
#include "VoxlumeGLVolume.h"
#include "vlm_frame.h"

namespace voxlume {

class GLScene {
public:
  explicit GLScene(const GLTables &tables) : Tables(tables) {}

  // Uploads only the phases that have changed.
  vlm_status Update(vtkOpenGLRenderWindow *window, const Layer &layer, const vlm_video_plan &plan,
                    vlm_job *job);

  vlm_status UploadCutAway(vtkOpenGLRenderWindow *window, const vlm_cut_away &cut, vlm_job *job);

  // The switches and uniforms of Volume.glsl, Classify.glsl and Effects.glsl.
  Defines Switches(const vlm_scene &scene, const vlm_frame &frame) const;
  void Bind(const vlm_scene &scene, const vlm_frame &frame, Uniforms &uniforms) const;

  int VolumeUploads() const { return this->Voxels.Uploads() + this->ArrayUploads; }

private:
  bool UploadAuxArrays(vtkOpenGLRenderWindow *window, const vlm_scene &scene);
  bool UploadLabels(vtkOpenGLRenderWindow *window, const vlm_scene &scene);
  bool UploadAnimation(vtkOpenGLRenderWindow *window, const vlm_scene &scene);
  void BindEffects(const vlm_scene &scene, const vlm_frame &frame, Uniforms &uniforms) const;

  const GLTables &Tables;
  GLVolume Voxels;
  const vlm_label_shape *ResidentShapes = nullptr;
  Texture Colors, AuxArrays, LabelShapes, LabelPalette, IdTables, Distances, Active, Cut,
      BrickRanges;
  float AuxCorners[VLM_MAX_AUX_ARRAYS][3] = {}; // where each array lies in its texture
  Versions Resident{-1, -1, -1, -1};
  int ArrayUploads = 0;
};

} // namespace voxlume

#endif
