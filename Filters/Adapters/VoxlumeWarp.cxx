#include "VoxlumeWarp.h"

#include <vtkDataSetAttributes.h>

namespace voxlume {
namespace {

vlm_status FindBackgrounds(DistributedImage &volume, ArrayChoice choice, int components,
                           std::vector<double> &backgrounds, vlm_job *job) {
  volume.Divide(0);
  for (choice.Component = 0; choice.Component < components; ++choice.Component) {
    Field field;
    VLM_TRY(volume.Find(choice, field, job));
    backgrounds.push_back(0);
    VLM_TRY(vlm_warp_background(&field.Volume, &backgrounds.back(), job));
  }
  return VLM_OK;
}

vlm_status Resample(const vlm_warp &warp, DistributedImage &volume, vtkDataArray *array,
                    bool onCells, bool labels, vtkImageData *to, bool toCells, vlm_job *job) {
  const int components = array->GetNumberOfComponents();
  ArrayChoice choice;
  choice.Name = array->GetName();
  choice.OnCells = onCells;
  std::vector<double> backgrounds;
  VLM_TRY(FindBackgrounds(volume, choice, components, backgrounds, job));
  volume.Hold(PointsOf(warp.read, volume.Tiling(), onCells), {});
  vtkSmartPointer<vtkDataArray> result;
  for (choice.Component = 0; choice.Component < components; ++choice.Component) {
    Field field;
    VLM_TRY(volume.Find(choice, field, job));
    if (!result)
      VLM_TRY(NewArray(array->GetName(), field.Memory->GetDataType(), components,
                       vlm_extent_count(&warp.partition), result, job));
    vlm_warped_field out = {result->GetVoidPointer(choice.Component), components, nullptr,
                            HidingFlag(toCells)};
    if (field.Flags)
      VLM_TRY(NewArrays(to, to, toCells)
                  .Add(vtkDataSetAttributes::GhostArrayName(), 1, out.flags, job));
    VLM_TRY(vlm_warp_field(&warp, &field.Volume, labels, backgrounds[choice.Component], &out, job));
  }
  AttributesOf(to, toCells)->AddArray(result);
  return VLM_OK;
}

} // namespace

vlm_extent PointsOf(vlm_extent samples, const vlm_tiling &tiling, bool onCells) {
  if (!onCells || vlm_extent_count(&samples) == 0)
    return samples;
  for (int axis = 0; axis < 3; ++axis)
    if (tiling.whole[axis] > 1 || samples.end[axis] - samples.begin[axis] > 1)
      ++samples.end[axis];
  return samples;
}

vlm_status WarpArrays(const vlm_warp &warp, DistributedImage &volume, bool fromCells,
                      const std::set<std::string> &labels, vtkImageData *to, bool toCells,
                      vlm_job *job) {
  const vtkSmartPointer<vtkImageData> listing = volume.Image();
  vtkDataSetAttributes *arrays = AttributesOf(listing, fromCells);
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
    if (arrays->GetArray(i) && arrays->GetArrayName(i) &&
        arrays->GetArray(i) != arrays->GetArray(vtkDataSetAttributes::GhostArrayName()))
      VLM_TRY(Resample(warp, volume, arrays->GetArray(i), fromCells,
                       labels.count(arrays->GetArrayName(i)) > 0, to, toCells, job));
  if (arrays->GetScalars())
    AttributesOf(to, toCells)->SetActiveScalars(arrays->GetScalars()->GetName());
  return VLM_OK;
}

} // namespace voxlume
