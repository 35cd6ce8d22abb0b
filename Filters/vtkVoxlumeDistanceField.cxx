#include "vtkVoxlumeDistanceField.h"

#include "VoxlumeGeometry.h"
#include "vlm_distance.h"

#include <vtkCompositeDataSet.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumeDistanceField);

int vtkVoxlumeDistanceField::FillInputPortInformation(int port, vtkInformation *info) {
  info->Set(INPUT_IS_OPTIONAL(), port);
  return this->Superclass::FillInputPortInformation(port, info);
}

vlm_status vtkVoxlumeDistanceField::AddArrays(vtkImageData *image, vlm_job *job) {
  voxlume::NewArrays result(image, voxlume::PrefersCells(image));
  float *distance = nullptr;
  if (this->GetNumberOfInputConnections(1) == 0) {
    voxlume::Field field;
    VLM_TRY(voxlume::FindField(image, voxlume::SelectedArray(this, 0), field, job));
    VLM_TRY(voxlume::NewArrays(image, field.OnCells).Add("Distance", 1, distance, job));
    return vlm_depth_field(&field.Volume, this->Threshold, distance, job);
  }
  std::vector<vlm_vec3> points;
  for (vtkDataSet *block : vtkCompositeDataSet::GetDataSets(this->GetInputDataObject(1, 0)))
    for (vtkIdType i = 0; i < block->GetNumberOfPoints(); ++i)
      points.push_back(vlm_vec_from(block->GetPoint(i)));
  VLM_TRY(result.Add("Distance", 1, distance, job));
  const vlm_grid grid = voxlume::GridOf(image, result.OnCells);
  return vlm_distance_to_points(&grid, points.data(), static_cast<int64_t>(points.size()), distance,
                                job);
}
