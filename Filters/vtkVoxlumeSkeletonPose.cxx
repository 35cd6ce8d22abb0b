#include "vtkVoxlumeSkeletonPose.h"

#include "VoxlumeGeometry.h"
#include "VoxlumeLines.h"
#include "VoxlumeWarp.h"
#include "vlm_grip.h"

#include <vtkObjectFactory.h>

#include <cstring>

namespace {

// The image for a box of posed samples. A coarse one begins at the input's first sample.
vtkSmartPointer<vtkImageData> PosedImage(const voxlume::DistributedImage &volume,
                                         const vlm_extent &samples, bool onCells, int coarseness) {
  auto image = volume.Structure(voxlume::PointsOf(samples, volume.Tiling(), onCells));
  if (coarseness == 1)
    return image;
  const vlm_grid fine =
      voxlume::GridOf(volume.Structure(vlm_extent_of(volume.Tiling().whole)), onCells);
  const vlm_vec3 spacing = vlm_scale(vlm_vec_from(image->GetSpacing()), coarseness);
  image->SetSpacing(spacing.x, spacing.y, spacing.z);
  const vlm_vec3 first = vlm_vec(static_cast<double>(samples.begin[0]),
                                 static_cast<double>(samples.begin[1]),
                                 static_cast<double>(samples.begin[2])),
                 origin = vlm_add(vlm_vec_from(image->GetOrigin()),
                                  vlm_sub(vlm_grid_point(&fine, vlm_scale(first, coarseness)),
                                          voxlume::GridOf(image, onCells).origin));
  image->SetOrigin(origin.x, origin.y, origin.z);
  return image;
}

} // namespace

vtkStandardNewMacro(vtkVoxlumeSkeletonPose);

void vtkVoxlumeSkeletonPose::ClearRotations() {
  this->Rotations.clear();
  this->Modified();
}

void vtkVoxlumeSkeletonPose::AddRotation(double x, double y, double z, double axisX, double axisY,
                                         double axisZ, double degrees) {
  if (degrees != 0)
    this->Rotations.push_back({vlm_vec(x, y, z), vlm_vec(axisX, axisY, axisZ), degrees});
  this->Modified();
}

const char *vtkVoxlumeSkeletonPose::GripJoint(double x, double y, double z) {
  voxlume::Job job;
  voxlume::Lines skeleton;
  vlm_grip grip = {};
  static_assert(sizeof grip == sizeof this->Grip, "a grip is six vectors");
  if (skeleton.Read(this->GetInputDataObject(1, 0), nullptr, &job) == VLM_OK &&
      vlm_grip_joint(&skeleton, vlm_vec_from(this->Root), this->Rotations.data(),
                     static_cast<int>(this->Rotations.size()), vlm_vec(x, y, z), &grip,
                     &job) == VLM_OK)
    std::memcpy(this->Grip, &grip, sizeof grip);
  this->GripError = job.message;
  return this->GripError.c_str();
}

vlm_status vtkVoxlumeSkeletonPose::MakeImage(const vlm_team *team,
                                             vtkSmartPointer<vtkImageData> &part,
                                             vtkSmartPointer<vtkImageData> &whole, vlm_job *job) {
  vtkDataObject *input = this->GetInputDataObject(0, 0);
  if (this->Rotations.empty() && vtkImageData::SafeDownCast(input))
    return VLM_OK;
  voxlume::DistributedImage volume;
  voxlume::Lines skeleton;
  VLM_TRY(volume.FindLayout(input, team, job));
  VLM_TRY(skeleton.Read(this->GetInputDataObject(1, 0), team, job));
  volume.Divide(0);
  vlm_pose_options options = {vlm_vec_from(this->Root),
                              this->Rotations.data(),
                              static_cast<int>(this->Rotations.size()),
                              this->Reach,
                              this->Coarseness,
                              voxlume::PrefersCells(volume.Image()),
                              team,
                              nullptr};
  const auto structure = volume.Structure(vlm_extent_of(volume.Tiling().whole));
  vlm_grid grid = voxlume::GridOf(structure, options.on_cells);
  voxlume::Warp pose, ofCells;
  VLM_TRY(vlm_pose_skeleton(&skeleton, &grid, &options, &pose, job));
  part = PosedImage(volume, pose.partition, options.on_cells, this->Coarseness);
  whole = PosedImage(volume, pose.whole, options.on_cells, this->Coarseness);
  VLM_TRY(voxlume::WarpArrays(pose, volume, options.on_cells, this->LabelArrays, part,
                              options.on_cells, job));
  if (options.on_cells || voxlume::ArrayNames(volume.Image(), true).empty())
    return VLM_OK;
  options.on_cells = true;
  options.on_points = &pose;
  grid = voxlume::GridOf(structure, true);
  VLM_TRY(vlm_pose_skeleton(&skeleton, &grid, &options, &ofCells, job));
  return voxlume::WarpArrays(ofCells, volume, true, this->LabelArrays, part, true, job);
}
