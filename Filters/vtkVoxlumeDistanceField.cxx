#include "vtkVoxlumeDistanceField.h"

#include "VoxlumeDistributedImage.h"
#include "VoxlumeGeometry.h"
#include "VoxlumeRanks.h"
#include "vlm_distance.h"

#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>

namespace {

struct DepthInput {
  voxlume::DistributedImage &Volume;
  voxlume::ArrayChoice Array;
  vtkImageData *Results;
  voxlume::Field Found;
};

vlm_status ProvideGhosts(void *client, int64_t layers, vlm_volume *volume, float **depth,
                         vlm_job *job) {
  DepthInput &input = *static_cast<DepthInput *>(client);
  input.Volume.Surround(layers);
  input.Found = {};
  VLM_TRY(input.Volume.Find(input.Array, input.Found, job));
  *volume = input.Found.Volume;
  return voxlume::NewArrays(input.Results, input.Volume.Image(), input.Found.OnCells)
      .Add("Distance", 1, *depth, job);
}

} // namespace

vtkStandardNewMacro(vtkVoxlumeDistanceField);

int vtkVoxlumeDistanceField::FillInputPortInformation(int port, vtkInformation *info) {
  info->Set(INPUT_IS_OPTIONAL(), port == 1 ? 1 : 0);
  return this->Superclass::FillInputPortInformation(port, info);
}

vlm_status vtkVoxlumeDistanceField::Begin(const vlm_team *team, vlm_job *job) {
  this->Reference.clear();
  if (this->GetNumberOfInputConnections(1) == 0)
    return VLM_OK;
  for (vtkDataSet *block : vtkCompositeDataSet::GetDataSets(this->GetInputDataObject(1, 0)))
    for (vtkIdType i = 0; i < block->GetNumberOfPoints(); ++i)
      this->Reference.push_back(vlm_vec_from(block->GetPoint(i)));
  return voxlume::Gather(team, this->Reference, job);
}

vlm_status vtkVoxlumeDistanceField::AddDepth(voxlume::DistributedImage &volume,
                                             vtkImageData *results, vlm_job *job) {
  DepthInput input = {volume, voxlume::SelectedArray(this, 0), results, {}};
  return vlm_depth_on_ranks(ProvideGhosts, &input, this->Threshold, job);
}

vlm_status vtkVoxlumeDistanceField::AddArrays(voxlume::DistributedImage &volume,
                                              vtkImageData *results, vlm_job *job) {
  if (this->GetNumberOfInputConnections(1) == 0)
    return this->AddDepth(volume, results, job);
  volume.Surround(0);
  const bool onCells = voxlume::PrefersCells(volume.Image());
  float *distance = nullptr;
  VLM_TRY(voxlume::NewArrays(results, volume.Image(), onCells).Add("Distance", 1, distance, job));
  const vlm_grid grid = voxlume::GridOf(volume.Image(), onCells);
  return vlm_distance_to_points(&grid, this->Reference.data(),
                                static_cast<int64_t>(this->Reference.size()), distance, job);
}
