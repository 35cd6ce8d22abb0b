#include "vtkVoxlumeCurveSkeleton.h"

#include "VoxlumeGeometry.h"
#include "vlm_skeleton.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkVoxlumeCurveSkeleton);

int vtkVoxlumeCurveSkeleton::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

vlm_status vtkVoxlumeCurveSkeleton::Extract(vtkDataObject *input, vtkPolyData *output,
                                            vlm_job *job) {
  vtkImageData *image = nullptr;
  voxlume::Field field;
  VLM_TRY(voxlume::AsImage(input, image, job));
  VLM_TRY(voxlume::FindField(vtkDataSet::SafeDownCast(input), voxlume::SelectedArray(this, 0),
                             field, job));
  const vlm_skeleton_options options = {this->Threshold, this->FillCavities, this->MinimumVoxels,
                                        this->Pruning, this->Smoothing};
  voxlume::Owned<vlm_skeleton, vlm_skeleton_release> skeleton;
  VLM_TRY(vlm_curve_skeleton(&field.Volume, &options, &skeleton, job));

  const vlm_grid grid = voxlume::GridOf(image, field.OnCells);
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
  voxlume::Report(
      this, this->Extract(vtkDataObject::GetData(inputs[0]), vtkPolyData::GetData(outputs), &job),
      job);
  return 1;
}
