#include "VoxlumeScene.h"

#include "VoxlumeRanks.h"
#include "vlm_layers_json.h"

#include <vtkMatrix4x4.h>

#include <algorithm>
#include <cstdlib>

namespace voxlume {
namespace {

// A single slice is drawn one voxel thick.
vtkBoundingBox DrawnBounds(vtkImageData *image) {
  double bounds[6];
  image->GetBounds(bounds);
  for (int axis = 0; axis < 3; ++axis)
    if (image->GetDimensions()[axis] == 1)
      for (int row = 0; row < 3; ++row) {
        const double margin =
            std::abs(image->GetIndexToPhysicalMatrix()->GetElement(row, axis)) / 2;
        bounds[2 * row] -= margin;
        bounds[2 * row + 1] += margin;
      }
  return vtkBoundingBox(bounds);
}

} // namespace

void Scene::Release() {
  for (const auto &layer : this->All)
    layer->Release();
  this->Volume.Release();
  this->Resampled.Release();
}

vlm_status Scene::FindImage(vtkDataObject *data, const ResampleSettings &resampling, vlm_job *job) {
  VLM_TRY(this->Resampled.DropIfChanged(data, job));
  if (!this->Resampled.IsLoaded()) {
    Job asImage;
    if (this->Volume.FindLayout(data, AllRanks(), &asImage) == VLM_OK)
      return VLM_OK;
    this->Resampled.Release();
    VLM_TRY(this->Resampled.Load(data, AllRanks(), job));
  }
  VLM_TRY(this->Resampled.Plan(resampling, job));
  return this->Volume.FindLayout(this->Resampled.Image(), AllRanks(), job);
}

vlm_status Scene::FindLayout(vtkDataObject *data, const ResampleSettings &resampling,
                             vlm_job *job) {
  const vlm_status status = vlm_agree(AllRanks(), this->FindImage(data, resampling, job), job);
  if (status == VLM_OK && this->Volume.Image())
    return VLM_OK;
  this->PartitionBounds.Reset();
  VLM_TRY(status);
  this->GhostLayers = VLM_GHOST_LAYERS;
  this->Volume.Divide(this->GhostLayers);
  const vlm_extent &partition = this->Volume.Tiling().partition;
  if (vlm_extent_count(&partition) > 0)
    this->PartitionBounds = DrawnBounds(this->Volume.Structure(partition));
  return VLM_OK;
}

vlm_status Scene::Update(const SceneRequest &request, vlm_job *job) {
  const vlm_status status = vlm_agree(AllRanks(), this->UpdatePhases(request, job), job);
  // The ranks may have failed in different phases, so all of them start again from the beginning.
  if (status != VLM_OK && AllRanks())
    this->Release();
  return status;
}

void Scene::WidenGhostLayers(double smoothing) {
  if (!AllRanks())
    return;
  int layers = 0;
  for (const auto &layer : this->All)
    layers = std::max(layers, GhostLayersFor(this->Volume, layer->Given(), smoothing));
  if (layers > this->GhostLayers) {
    this->GhostLayers = layers;
    this->Volume.Divide(layers);
  }
}

// Only the arrays that the document reads are resampled.
vlm_status Scene::ProvideImage(const SceneRequest &request, vlm_job *job) {
  VLM_TRY(this->FindLayout(request.Data, request.Resampling, job));
  if (!this->Resampled.IsLoaded())
    return VLM_OK;
  std::vector<WantedArray> wanted;
  for (const auto &layer : this->All)
    layer->ListArrays(request.MainArray, this->Resampled, wanted);
  wanted.push_back({request.MainArray, false}); // for Suggest
  VLM_TRY(this->Resampled.Provide(wanted, job));
  return this->FindLayout(request.Data, request.Resampling, job);
}

vlm_status Scene::UpdatePhases(const SceneRequest &request, vlm_job *job) {
  VLM_TRY(this->UpdateDocument(request.Document, job));
  const vlm_status status = this->ProvideImage(request, job);
  if (status != VLM_OK) {
    this->Release();
    return status;
  }
  this->WidenGhostLayers(request.Smoothing);
  for (int index = 0; index < static_cast<int>(this->All.size()); ++index) {
    const vlm_status ofLayer = this->UpdateLayer(index, request, job);
    if (ofLayer == VLM_BAD_INPUT && this->ListsLayers && job->agreed_failure == VLM_OK)
      vlm_fail(job, ofLayer, "layer %d: %s", index, std::string(job->message).c_str());
    VLM_TRY(ofLayer);
  }
  return VLM_OK;
}

vlm_status Scene::UpdateLayer(int index, const SceneRequest &request, vlm_job *job) {
  Layer &layer = *this->All[index];
  LayerRequest own = static_cast<const LayerRequest &>(request);
  if (index != request.PenLayer)
    own.Pen = {};
  VLM_TRY(layer.Update(this->Volume, own, job));
  if (layer.IsCellData() == this->First().IsCellData())
    return VLM_OK;
  layer.Release();
  return vlm_fail(job, VLM_BAD_INPUT,
                  "the layers mix point and cell data; apply Cell Data to Point Data first");
}

// A layer whose text is unchanged keeps its work, wherever it now stands in the list.
vlm_status Scene::UpdateDocument(const std::string &text, vlm_job *job) {
  if (text == this->Text && !this->All.empty())
    return VLM_OK;
  Owned<vlm_layer_texts, vlm_layer_texts_release> split;
  VLM_TRY(vlm_split_layers(text.c_str(), &split, job));
  std::vector<std::unique_ptr<Layer>> next(split.count);
  for (const bool unchanged : {true, false})
    for (int index = 0; index < split.count; ++index)
      for (std::unique_ptr<Layer> &earlier : this->All)
        if (!next[index] && earlier && (!unchanged || earlier->GivenText() == split.texts[index]))
          next[index] = std::move(earlier);
  for (std::unique_ptr<Layer> &layer : next)
    if (!layer)
      layer.reset(new Layer(this->Counts));
  this->All = std::move(next);
  this->ListsLayers = split.listed;
  for (int index = 0; index < split.count; ++index)
    VLM_TRY(this->All[index]->SetText(split.texts[index], job));
  this->Text = text;
  return VLM_OK;
}

bool Scene::IsReady() const {
  return !this->All.empty() && std::all_of(this->All.begin(), this->All.end(),
                                           [](const auto &layer) { return layer->IsReady(); });
}

bool Scene::IsDrawn(const Layer &layer) const {
  return vlm_is_drawn(&layer.Given(),
                      std::any_of(this->All.begin(), this->All.end(),
                                  [](const auto &other) { return other->Given().solo; }));
}

vlm_view Scene::Complete(vlm_view view) const {
  view.cell_data = this->First().IsCellData();
  view.data_from_index = this->First().DataFromIndex();
  double &budget = view.settings.memory_budget;
  if (this->All.size() > 1)
    budget = (budget > 0 ? budget : vlm_automatic_budget() / (1 << 20)) /
             static_cast<double>(this->All.size());
  return view;
}

std::string Scene::EffectiveDocument() const {
  std::vector<const char *> texts;
  for (const auto &layer : this->All) {
    if (layer->EffectiveText().empty())
      return "";
    texts.push_back(layer->EffectiveText().c_str());
  }
  if (!this->ListsLayers)
    return texts.empty() ? "" : texts.front();
  const std::unique_ptr<char, void (*)(void *)> joined(
      vlm_join_layers(texts.data(), static_cast<int>(texts.size())), std::free);
  return joined ? joined.get() : "";
}

} // namespace voxlume
