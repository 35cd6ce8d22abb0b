// Keeps the core's scene in step with an image and a document.
#ifndef VoxlumeScene_h
#define VoxlumeScene_h

#include "VoxlumeDistributedImage.h"
#include "VoxlumeResampler.h"
#include "vlm_pen_feature.h"
#include "vlm_questions.h"

#include <vtkBoundingBox.h>

#include <array>
#include <string>
#include <vector>

namespace voxlume {

struct SceneRequest {
  vtkDataObject *Data = nullptr;
  ResampleSettings Resampling;
  ArrayChoice MainArray;
  std::string Document; // valid, or empty
  double Progress = 0;
  bool Skipping = true;
  int Interpolation = VLM_LINEAR;
  vlm_blend_mode BlendMode = VLM_COMPOSITE;
  vlm_pen Pen{}; // its position is in the data's coordinates
};

// Counts how often each phase has run.
struct Versions {
  int Volume, AuxArrays, Function, Animation;
};

class Scene {
public:
  Scene() = default;
  ~Scene();
  Scene(const Scene &) = delete;
  Scene &operator=(const Scene &) = delete;

  // Finds how the data is divided, and the bounds of this rank's partition. All ranks call it
  // together.
  vlm_status FindLayout(vtkDataObject *data, const ResampleSettings &resampling, vlm_job *job);
  // The resampler is loaded only if the data is not an image.
  const Resampler &Mesh() const { return this->Resampled; }
  const vtkBoundingBox &Bounds() const { return this->PartitionBounds; }
  const vlm_team *Team() const { return this->Volume.Team(); }

  // Redoes only the phases whose input changed. All ranks call it together.
  vlm_status Update(const SceneRequest &request, vlm_job *job);
  void Release();

  bool IsReady() const { return vlm_scene_is_ready(&this->Core); }
  const vlm_scene &Get() const { return this->Core; }
  const vlm_matrix &DataFromIndex() const { return this->Animation.data_from_index; }
  bool IsCellData() const { return this->Fields.front().OnCells; }
  // The document, with the default function written out if that is in use.
  const std::string &EffectiveDocument() const { return this->Effective; }

  // Gathers what is needed to answer questions. The scene must be ready.
  vlm_subject Subject(const vlm_view &view) const;

  const Versions &Version() const { return this->Counts; }

private:
  vlm_status UpdatePhases(const SceneRequest &request, vlm_job *job);
  vlm_status UpdateDocument(const std::string &text, vlm_job *job);
  vlm_status FindImage(vtkDataObject *data, const ResampleSettings &resampling, vlm_job *job);
  vlm_status ResampleArrays(const ArrayChoice &mainArray, vlm_job *job);
  vlm_status UpdateVolume(const ArrayChoice &mainArray, vlm_job *job);
  vlm_status UpdateAuxArrays(vlm_job *job);
  vlm_status UpdateFunction(vlm_pen pen, vlm_job *job);
  vlm_status UpdateAnimation(const SceneRequest &request, vlm_job *job);

  Resampler Resampled;
  DistributedImage Volume;
  vtkBoundingBox PartitionBounds;
  vlm_scene Core{};
  vlm_animation Animation{};
  vlm_document Document = vlm_document_default();
  std::string Text, Effective, Shown; // Shown includes the pen's feature
  vlm_pen Pen{};
  int Interpolation = VLM_LINEAR;

  // What the volume was packed from: the main field, one for each axis, then the axes' groups.
  std::vector<Field> Fields;
  std::array<std::vector<vlm_volume>, VLM_AXES> Groups;
  vlm_fields Packed{};
  std::array<Field, VLM_MAX_AUX_ARRAYS> AuxFields;
  std::array<bool, VLM_MAX_AUX_ARRAYS> AuxHoldsIds{};

  bool FunctionIsStale = true, LooksLikeColor = false, Skipping = true;
  Versions Counts{};
};

} // namespace voxlume

#endif
