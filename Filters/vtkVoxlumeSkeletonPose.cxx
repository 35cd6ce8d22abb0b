#include "vtkVoxlumeSkeletonPose.h"

#include "VoxlumeDistributedImage.h"
#include "VoxlumeGeometry.h"
#include "VoxlumePipeline.h"
#include "VoxlumeRanks.h"
#include "vlm_pose_resample.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMath.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

void ReleasePose(vlm_pose *pose) {
  std::free(pose->sources);
}

vlm_extent PointsOf(vlm_extent samples, const vlm_tiling &tiling, bool onCells) {
  if (!onCells || vlm_extent_count(&samples) == 0)
    return samples;
  for (int axis = 0; axis < 3; ++axis)
    if (tiling.whole[axis] > 1 || samples.end[axis] - samples.begin[axis] > 1)
      ++samples.end[axis];
  return samples;
}

vtkSmartPointer<vtkImageData> WholeOf(const vlm_pose &pose,
                                      const voxlume::DistributedImage &volume) {
  return volume.Structure(
      PointsOf(pose.whole, volume.Tiling(), voxlume::PrefersCells(volume.Image())));
}

vlm_status FindBackgrounds(voxlume::DistributedImage &volume, voxlume::ArrayChoice choice,
                           int components, std::vector<double> &backgrounds, vlm_job *job) {
  volume.Divide(0);
  for (choice.Component = 0; choice.Component < components; ++choice.Component) {
    voxlume::Field field;
    VLM_TRY(volume.Find(choice, field, job));
    backgrounds.push_back(0);
    VLM_TRY(vlm_pose_background(&field.Volume, &backgrounds.back(), job));
  }
  return VLM_OK;
}

vlm_status Resample(const vlm_pose &pose, voxlume::DistributedImage &volume, vtkDataArray *array,
                    bool onCells, bool labels, vtkImageData *to, vlm_job *job) {
  const int components = array->GetNumberOfComponents();
  voxlume::ArrayChoice choice;
  choice.Name = array->GetName();
  choice.OnCells = onCells;
  std::vector<double> backgrounds;
  VLM_TRY(FindBackgrounds(volume, choice, components, backgrounds, job));
  volume.Hold(PointsOf(pose.read, volume.Tiling(), onCells), {});
  vtkSmartPointer<vtkDataArray> result;
  for (choice.Component = 0; choice.Component < components; ++choice.Component) {
    voxlume::Field field;
    VLM_TRY(volume.Find(choice, field, job));
    if (!result)
      VLM_TRY(voxlume::NewArray(array->GetName(), field.Memory->GetDataType(), components,
                                vlm_extent_count(&pose.partition), result, job));
    vlm_posed_field out = {result->GetVoidPointer(choice.Component), components, nullptr,
                           voxlume::HidingFlag(onCells)};
    if (field.Flags)
      VLM_TRY(voxlume::NewArrays(to, to, onCells)
                  .Add(vtkDataSetAttributes::GhostArrayName(), 1, out.flags, job));
    VLM_TRY(
        vlm_pose_resample(&pose, &field.Volume, labels, backgrounds[choice.Component], &out, job));
  }
  voxlume::AttributesOf(to, onCells)->AddArray(result);
  return VLM_OK;
}

} // namespace

vtkStandardNewMacro(vtkVoxlumeSkeletonPose);

void vtkVoxlumeSkeletonPose::ClearRotations() {
  this->Rotations.clear();
  this->Modified();
}

void vtkVoxlumeSkeletonPose::AddRotation(double x, double y, double z, double axisX, double axisY,
                                         double axisZ, double degrees) {
  this->Rotations.push_back({x, y, z, axisX, axisY, axisZ, degrees});
  this->Modified();
}

void vtkVoxlumeSkeletonPose::ClearLabelArrays() {
  this->LabelArrays.clear();
  this->Modified();
}

void vtkVoxlumeSkeletonPose::AddLabelArray(const char *name) {
  this->LabelArrays.insert(name ? name : "");
  this->Modified();
}

bool vtkVoxlumeSkeletonPose::Turns() const {
  return std::any_of(this->Rotations.begin(), this->Rotations.end(),
                     [](const std::array<double, 7> &numbers) { return numbers[6] != 0; });
}

int vtkVoxlumeSkeletonPose::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return 1;
}

vlm_status vtkVoxlumeSkeletonPose::Plan(voxlume::DistributedImage &volume, const vlm_team *team,
                                        bool gridOnly, const vlm_pose *onPoints, vlm_pose *pose,
                                        vlm_job *job) {
  std::vector<vlm_rotation> rotations;
  for (const auto &numbers : this->Rotations)
    if (numbers[6] != 0)
      rotations.push_back({vlm_vec_from(&numbers[0]), vlm_vec_from(&numbers[3]), numbers[6]});
  voxlume::Lines skeleton;
  VLM_TRY(volume.FindLayout(this->GetInputDataObject(0, 0), team, job));
  VLM_TRY(skeleton.Read(this->GetInputDataObject(1, 0), team, job));
  volume.Divide(0);
  const bool onCells = onPoints || voxlume::PrefersCells(volume.Image());
  const vlm_grid grid =
      voxlume::GridOf(volume.Structure(vlm_extent_of(volume.Tiling().whole)), onCells);
  const vlm_pose_options options = {vlm_vec_from(this->Root),
                                    rotations.data(),
                                    static_cast<int>(rotations.size()),
                                    this->Reach,
                                    gridOnly,
                                    onCells,
                                    team,
                                    onPoints};
  return vlm_pose_skeleton(&skeleton, &grid, &options, pose, job);
}

// Later filters crop to the extent announced here, and it depends on the skeleton, so the inputs
// are brought up to date early.
int vtkVoxlumeSkeletonPose::RequestInformation(vtkInformation *, vtkInformationVector **inputs,
                                               vtkInformationVector *outputs) {
  if (!this->Turns() && inputs[0]->GetInformationObject(0)->Has(Pipeline::WHOLE_EXTENT()))
    return 1;
  const vlm_team *team = voxlume::AllRanks();
  vtkNew<vtkInformation> piece;
  piece->Set(Pipeline::UPDATE_PIECE_NUMBER(), vlm_rank(team));
  piece->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), vlm_ranks(team));
  for (int port = 0; port < 2; ++port) {
    int producerPort = 0;
    vtkAlgorithm *producer = this->GetInputAlgorithm(port, 0, producerPort);
    vtkNew<vtkInformationVector> requests;
    requests->SetInformationObject(producerPort, piece);
    producer->Update(producerPort, requests);
  }
  voxlume::Job quiet; // RequestData reports any failure.
  voxlume::DistributedImage volume;
  vlm_pose pose = {};
  if (vlm_agree(team, this->Plan(volume, team, true, nullptr, &pose, &quiet), &quiet) != VLM_OK)
    return 1;
  outputs->GetInformationObject(0)->Set(Pipeline::WHOLE_EXTENT(),
                                        WholeOf(pose, volume)->GetExtent(), 6);
  this->WarnedOfExtent = false;
  return 1;
}

int vtkVoxlumeSkeletonPose::RequestUpdateExtent(vtkInformation *, vtkInformationVector **inputs,
                                                vtkInformationVector *) {
  for (int port = 0; port < 2; ++port)
    voxlume::RequestWholeExtent(inputs[port]->GetInformationObject(0));
  return 1;
}

vlm_status vtkVoxlumeSkeletonPose::ResampleAll(const vlm_pose &pose,
                                               voxlume::DistributedImage &volume, bool onCells,
                                               vtkImageData *posed, vlm_job *job) const {
  const vtkSmartPointer<vtkImageData> listing = volume.Image();
  vtkDataSetAttributes *arrays = voxlume::AttributesOf(listing, onCells);
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
    if (arrays->GetArray(i) && arrays->GetArrayName(i) &&
        arrays->GetArray(i) != arrays->GetArray(vtkDataSetAttributes::GhostArrayName()))
      VLM_TRY(Resample(pose, volume, arrays->GetArray(i), onCells,
                       this->LabelArrays.count(arrays->GetArrayName(i)) > 0, posed, job));
  if (arrays->GetScalars())
    voxlume::AttributesOf(posed, onCells)->SetActiveScalars(arrays->GetScalars()->GetName());
  return VLM_OK;
}

vlm_status vtkVoxlumeSkeletonPose::Pose(const vlm_team *team, vtkInformation *outputInfo,
                                        vlm_job *job) {
  voxlume::DistributedImage volume;
  voxlume::Owned<vlm_pose, ReleasePose> pose, ofCells;
  VLM_TRY(this->Plan(volume, team, false, nullptr, &pose, job));
  const bool onCells = voxlume::PrefersCells(volume.Image());
  const auto posed = volume.Structure(PointsOf(pose.partition, volume.Tiling(), onCells));
  VLM_TRY(this->ResampleAll(pose, volume, onCells, posed, job));
  if (!onCells && !voxlume::ArrayNames(volume.Image(), true).empty()) {
    VLM_TRY(this->Plan(volume, team, false, &pose, &ofCells, job));
    VLM_TRY(this->ResampleAll(ofCells, volume, true, posed, job));
  }
  posed->GetFieldData()->ShallowCopy(this->GetInputDataObject(0, 0)->GetFieldData());
  VLM_TRY(vlm_agree(team, VLM_OK, job));
  vtkImageData::GetData(outputInfo)->ShallowCopy(posed);
  // A change of time alone does not run the information pass again.
  const int *announced = outputInfo->Get(Pipeline::WHOLE_EXTENT());
  if (announced &&
      !vtkMath::ExtentIsWithinOtherExtent(WholeOf(pose, volume)->GetExtent(), announced) &&
      vlm_rank(team) == 0 && !this->WarnedOfExtent) {
    this->WarnedOfExtent = true;
    vtkWarningMacro("Voxlume: the pose has outgrown its first extent, to which writers and Extract "
                    "Subset crop. To save it whole, apply a new Skeleton Pose at this time");
  }
  return VLM_OK;
}

int vtkVoxlumeSkeletonPose::RequestData(vtkInformation *, vtkInformationVector **inputs,
                                        vtkInformationVector *outputs) {
  const vlm_team *team = voxlume::RanksSharing(inputs[0]->GetInformationObject(0));
  vtkImageData *input = vtkImageData::GetData(inputs[0]), *output = vtkImageData::GetData(outputs);
  if (input)
    output->ShallowCopy(input);
  voxlume::Job job(this);
  if (!input || this->Turns())
    voxlume::Conclude(this, team, this->Pose(team, outputs->GetInformationObject(0), &job), job);
  voxlume::MarkAsPiece(outputs->GetInformationObject(0), team);
  return 1;
}
