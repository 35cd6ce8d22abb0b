// Keeps a core's scene in step with an image and one layer of a document.
#ifndef VoxlumeLayer_h
#define VoxlumeLayer_h

#include "VoxlumeDistributedImage.h"
#include "VoxlumeResampler.h"
#include "vlm_pen_feature.h"
#include "vlm_subject.h"

#include <array>
#include <string>
#include <vector>

namespace voxlume {

struct LayerRequest {
  ArrayChoice MainArray; // the display's
  double Progress = 0, Smoothing = 0;
  bool Skipping = true;
  int Interpolation = VLM_LINEAR;
  vlm_blend_mode BlendMode = VLM_COMPOSITE; // the display's
  vlm_pen Pen{};                            // its position is in the data's coordinates
};

// Counts how often each phase has run.
struct Versions {
  int Volume, AuxArrays, Function, Animation;
};

// How many a layer needs on several ranks. Smoothing spoils the outer ones.
int GhostLayersFor(const DistributedImage &volume, const vlm_document &layer, double smoothing);

class Layer {
public:
  // The layer adds its work to `totals`, which must outlive it.
  explicit Layer(Versions &totals);
  ~Layer();
  Layer(const Layer &) = delete;
  Layer &operator=(const Layer &) = delete;

  vlm_status SetText(const std::string &text, vlm_job *job);
  const std::string &GivenText() const { return this->Text; }
  const vlm_document &Given() const { return this->Document; }
  // The text, with the default function written out if that is in use.
  const std::string &EffectiveText() const { return this->Effective; }
  // Appends the arrays that the layer reads.
  void ListArrays(const ArrayChoice &ofDisplay, const Resampler &mesh,
                  std::vector<WantedArray> &wanted) const;

  // Redoes only the phases whose input changed. All ranks call it together.
  vlm_status Update(DistributedImage &volume, const LayerRequest &request, vlm_job *job);
  void Release();

  bool IsReady() const { return vlm_scene_is_ready(&this->Core); }
  const vlm_scene &Get() const { return this->Core; }
  const vlm_matrix &DataFromIndex() const { return this->Animation.data_from_index; }
  bool IsCellData() const { return this->Fields.front().OnCells; }
  // Gathers what is needed to answer questions. The layer must be ready.
  vlm_subject Subject(const vlm_view &view, bool drawn) const;

  // No two layers ever have the same.
  int64_t Id() const { return this->Number; }
  // Each changes whenever its phase runs.
  const Versions &Version() const { return this->Stamps; }

private:
  ArrayChoice MainArray(ArrayChoice ofDisplay) const;
  vlm_status UpdateVolume(DistributedImage &volume, const ArrayChoice &mainArray, double smoothing,
                          vlm_job *job);
  vlm_status UpdateAuxArrays(DistributedImage &volume, const ArrayChoice &mainArray, vlm_job *job);
  vlm_status UpdateFunction(vlm_pen pen, vlm_job *job);
  vlm_status UpdateAnimation(const LayerRequest &request, vlm_job *job);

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
  const int64_t Number;
  Versions &Totals, Stamps{};
};

} // namespace voxlume

#endif
