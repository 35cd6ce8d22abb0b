#include "vtkVoxlumeCurveSkeleton.h"

#include "VoxlumeDistributedImage.h"
#include "VoxlumeGeometry.h"
#include "VoxlumePipeline.h"
#include "VoxlumeRanks.h"
#include "vlm_skeleton.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumeCurveSkeleton);

int vtkVoxlumeCurveSkeleton::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

int vtkVoxlumeCurveSkeleton::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                                 vtkInformationVector *) {
  voxlume::RequestWholeExtent(inputs[0]->GetInformationObject(0));
  return 1;
}

vlm_status vtkVoxlumeCurveSkeleton::Extract(vtkDataObject *input, const vlm_team *team,
                                            vtkPolyData *output, vlm_job *job) {
  voxlume::DistributedImage volume;
  voxlume::Field field;
  VLM_TRY(volume.FindLayout(input, team, job));
  volume.Divide(1);
  VLM_TRY(volume.Find(voxlume::SelectedArray(this, 0), field, job));
  const vlm_skeleton_options options = {this->Threshold, this->FillCavities, this->MinimumVoxels,
                                        this->Pruning, this->Smoothing};
  voxlume::Owned<vlm_skeleton, vlm_skeleton_release> skeleton;
  VLM_TRY(vlm_curve_skeleton(&field.Volume, &options, &skeleton, job));
  if (vlm_rank(team) > 0)
    return VLM_OK;

  const vlm_grid grid =
      voxlume::GridOf(volume.Structure(vlm_extent_of(volume.Tiling().whole)), field.OnCells);
  for (int64_t i = 0; i < skeleton.bones.point_count; ++i)
    skeleton.bones.points[i] = vlm_grid_point(&grid, skeleton.bones.points[i]);
  voxlume::WriteLines(skeleton.bones, output);
  vtkNew<vtkIntArray> boneId, component, dropped;
  vtkNew<vtkDoubleArray> length;
  boneId->SetName("BoneId");
  component->SetName("Component");
  length->SetName("Length");
  for (int64_t bone = 0; bone < skeleton.bones.line_count; ++bone) {
    boneId->InsertNextValue(static_cast<int>(bone));
    component->InsertNextValue(static_cast<int>(skeleton.components[bone]));
    length->InsertNextValue(vlm_line_length(&skeleton.bones, bone));
  }
  for (vtkDataArray *array : std::initializer_list<vtkDataArray *>{boneId, length, component})
    output->GetCellData()->AddArray(array);
  dropped->SetName("DroppedComponents");
  dropped->InsertNextValue(static_cast<int>(skeleton.dropped));
  output->GetFieldData()->AddArray(dropped);

  if (skeleton.dropped > 0)
    vtkWarningMacro("Voxlume: dropped " << skeleton.dropped << " components of fewer than "
                                        << this->MinimumVoxels << " voxels");
  else if (skeleton.bones.line_count == 0)
    vtkWarningMacro("Voxlume: no value reaches the threshold " << this->Threshold
                                                               << ", so the skeleton is empty");
  return VLM_OK;
}

int vtkVoxlumeCurveSkeleton::RequestData(vtkInformation *, vtkInformationVector **inputs,
                                         vtkInformationVector *outputs) {
  voxlume::Job job(this);
  const vlm_team *team = voxlume::RanksSharing(inputs[0]->GetInformationObject(0));
  voxlume::Conclude(
      this, team,
      this->Extract(vtkDataObject::GetData(inputs[0]), team, vtkPolyData::GetData(outputs), &job),
      job);
  return 1;
}
