// Keeps a display's layers in step with its data and its document.
#ifndef VoxlumeScene_h
#define VoxlumeScene_h

#include "VoxlumeLayer.h"

#include <vtkBoundingBox.h>

#include <memory>

namespace voxlume {

struct SceneRequest : LayerRequest {
  vtkDataObject *Data = nullptr;
  ResampleSettings Resampling;
  std::string Document; // valid, or empty
  int PenLayer = 0;
};

class Scene {
public:
  // Finds how the data is divided, and the bounds of this rank's partition. All ranks call it
  // together.
  vlm_status FindLayout(vtkDataObject *data, const ResampleSettings &resampling, vlm_job *job);
  // The resampler is loaded only if the data is not an image.
  const Resampler &Mesh() const { return this->Resampled; }
  const vtkBoundingBox &Bounds() const { return this->PartitionBounds; }
  DistributedImage &Image() { return this->Volume; }
  const vlm_team *Team() const { return this->Volume.Team(); }

  // Redoes only the phases whose input changed. All ranks call it together.
  vlm_status Update(const SceneRequest &request, vlm_job *job);
  void Release();

  // The methods after this one need a scene that is ready.
  bool IsReady() const;
  const std::vector<std::unique_ptr<Layer>> &Layers() const { return this->All; }
  const Layer &First() const { return *this->All.front(); }
  bool IsDrawn(const Layer &layer) const;
  // Adds the grid's placement, and divides the memory budget among the layers.
  vlm_view Complete(vlm_view view) const;

  // The document, with the default function written out where that is in use.
  std::string EffectiveDocument() const;
  const Versions &Version() const { return this->Counts; }

private:
  vlm_status UpdatePhases(const SceneRequest &request, vlm_job *job);
  vlm_status UpdateDocument(const std::string &text, vlm_job *job);
  vlm_status FindImage(vtkDataObject *data, const ResampleSettings &resampling, vlm_job *job);
  void WidenGhostLayers(double smoothing);
  vlm_status ProvideImage(const SceneRequest &request, vlm_job *job);
  vlm_status UpdateLayer(int index, const SceneRequest &request, vlm_job *job);

  Resampler Resampled;
  DistributedImage Volume;
  vtkBoundingBox PartitionBounds;
  Versions Counts{};
  std::string Text;
  bool ListsLayers = false;
  int GhostLayers = 0;
  std::vector<std::unique_ptr<Layer>> All;
};

} // namespace voxlume

#endif
