#include "vtkVoxlumeFeatureMask.h"

#include "VoxlumeLayer.h"
#include "vlm_document_json.h"

#include <vtkObjectFactory.h>

#include <algorithm>

vtkStandardNewMacro(vtkVoxlumeFeatureMask);

vlm_status vtkVoxlumeFeatureMask::AddArrays(voxlume::DistributedImage &volume,
                                            vtkImageData *results, vlm_job *job) {
  voxlume::Versions counts{};
  voxlume::Layer layer(counts);
  VLM_TRY(layer.SetText(this->Function, job));
  if (layer.Given().listed_layers > 0)
    return vlm_fail(job, VLM_BAD_INPUT, "a mask takes one function, and this document has layers");
  voxlume::LayerRequest request;
  request.MainArray = voxlume::SelectedArray(this, 0);
  request.Smoothing = vlm_clamp(this->Smoothing, 0, INFINITY);
  volume.Surround(voxlume::GhostLayersFor(volume, layer.Given(), request.Smoothing));
  VLM_TRY(layer.Update(volume, request, job));
  voxlume::Owned<vlm_document, vlm_document_release> document;
  VLM_TRY(vlm_document_parse(layer.EffectiveText().c_str(), &document, job));

  const vlm_member_source source = vlm_members_of(&layer.Get(), &document);
  const int64_t count = vlm_packed_count(source.packed);
  vtkNew<vtkImageData> scratch;
  uint8_t *mask = nullptr, *members = nullptr;
  VLM_TRY(voxlume::NewArrays(results, volume.Image(), layer.IsCellData())
              .Add(this->ResultName, 1, mask, job));
  VLM_TRY(voxlume::NewArrays(scratch, volume.Image(), layer.IsCellData())
              .Add("members", 1, members, job));
  std::fill_n(mask, count, 0);
  for (int index = 0; index < document.function.count; ++index) {
    const vlm_feature *feature = &document.function.features[index];
    if (!feature->visible)
      continue;
    VLM_TRY(vlm_find_members(&source, feature, members, job));
    for (int64_t i = 0; i < count; ++i)
      mask[i] |= vlm_is_shown_member(feature, members[i]) ? 1 : 0;
  }
  return VLM_OK;
}
