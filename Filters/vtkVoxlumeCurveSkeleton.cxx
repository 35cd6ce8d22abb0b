#include "vtkVoxlumeCurveSkeleton.h"

#include "VoxlumeDistributedImage.h"
#include "VoxlumeGeometry.h"
#include "VoxlumeLines.h"
#include "VoxlumePipeline.h"
#include "VoxlumeRanks.h"
#include "vlm_skeleton.h"

#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkLongLongArray.h>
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
  volume.Divide(0);
  VLM_TRY(volume.Find(voxlume::SelectedArray(this, 0), field, job));
  const vlm_skeleton_options options = {
      this->Threshold, this->FillCavities, this->MinimumVoxels,    this->Pruning,
      this->Smoothing, this->ByLabel,      this->MethodVersion < 2};
  voxlume::Owned<vlm_skeleton, vlm_skeleton_release> skeleton;
  VLM_TRY(vlm_curve_skeleton(&field.Volume, &options, &skeleton, job));
  if (vlm_rank(team) > 0)
    return VLM_OK;

  const vlm_grid grid =
      voxlume::GridOf(volume.Structure(vlm_extent_of(volume.Tiling().whole)), field.OnCells);
  for (int64_t i = 0; i < skeleton.bones.point_count; ++i)
    skeleton.bones.points[i] = vlm_grid_point(&grid, skeleton.bones.points[i]);
  std::vector<int64_t> roots;
  if (!this->AutomaticRoot && skeleton.bones.line_count > 0)
    roots.push_back(vlm_nearest_bone_end(&skeleton.bones, vlm_vec_from(this->Root)));
  VLM_TRY(voxlume::WriteMeasuredBones(skeleton.bones, roots, output, job));
  if (this->ByLabel)
    voxlume::AddColumn<vtkLongLongArray>(output->GetCellData(), "Label", skeleton.bones.line_count,
                                         [&](int64_t i) { return skeleton.labels[i]; });
  voxlume::AddColumn<vtkIntArray>(output->GetFieldData(), "DroppedComponents", 1,
                                  [&](int64_t) { return skeleton.dropped; });

  if (skeleton.dropped > 0)
    vtkWarningMacro("Voxlume: dropped " << skeleton.dropped << " components of fewer than "
                                        << this->MinimumVoxels << " voxels");
  else if (skeleton.bones.line_count == 0 && this->ByLabel)
    vtkWarningMacro("Voxlume: every label is 0, so the skeleton is empty");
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
