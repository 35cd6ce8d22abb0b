// Keeps the core's scene in step with an image and a document.
#ifndef VoxlumeScene_h
#define VoxlumeScene_h

#include "VoxlumeBridge.h"
#include "vlm_matrix.h"
#include "vlm_scene.h"

#include <string>
#include <vector>

namespace voxlume {

struct SceneRequest {
  vtkDataObject *Data = nullptr;
  ArrayChoice MainArray;
  std::string Document; // valid, or empty
  bool Skipping = true;
};

class Scene {
public:
  Scene() = default;
  ~Scene();
  Scene(const Scene &) = delete;
  Scene &operator=(const Scene &) = delete;

  // Redoes only the stages whose input changed.
  vlm_status Update(const SceneRequest &request, vlm_job *job);
  void Release();

  bool IsReady() const { return vlm_scene_is_ready(&this->Core); }
  const vlm_scene &Get() const { return this->Core; }
  const vlm_matrix &DataFromIndex() const { return this->Placement; }
  bool IsCellData() const { return this->Fields.front().OnCells; }
  // The document with the default function written out where it applies.
  const std::string &EffectiveDocument() const { return this->Effective; }

  // The voxels need not stay in main memory while a GPU holds them.
  void DropVoxels() { vlm_packed_drop_voxels(&this->Core.packed); }
  vlm_status RestoreVoxels(vlm_job *job) {
    return vlm_restore_voxels(&this->Packed, &this->Core.packed, job);
  }

  // Each rises by one whenever its stage has run.
  int VolumeVersion() const { return this->VolumesPacked; }
  int FunctionVersion() const { return this->FunctionsBaked; }

private:
  vlm_status UpdateDocument(const std::string &text, vlm_job *job);
  vlm_status UpdateVolume(const SceneRequest &request, vlm_job *job);
  vlm_status UpdateFunction(bool skipping, vlm_job *job);

  vlm_scene Core{};
  vlm_matrix Placement{};
  vlm_document Document = vlm_document_default();
  std::string Text, Effective;

  // What the volume was packed from: the main field, then one for each axis.
  std::vector<Field> Fields;
  std::vector<vtkMTimeType> FieldTimes;
  vlm_fields Packed{};

  bool FunctionIsStale = true, Skipping = true;
  int VolumesPacked = 0, FunctionsBaked = 0;
};

} // namespace voxlume

#endif
