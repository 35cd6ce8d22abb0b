#include "vtkVoxlumeSkeletonPose.h"

#include "VoxlumeGeometry.h"
#include "vlm_range.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

namespace {

void ReleasePose(vlm_pose *pose) {
  std::free(pose->sources);
}

// Empty space takes each component's least value, or NaN where the array has that.
vlm_status Resample(const vlm_pose &pose, vtkImageData *from, vtkDataArray *array, bool onCells,
                    vtkImageData *to, vlm_job *job) {
  const int components = array->GetNumberOfComponents();
  vtkSmartPointer<vtkDataArray> result;
  for (int component = 0; component < components; ++component) {
    voxlume::ArrayChoice choice;
    choice.Name = array->GetName();
    choice.OnCells = onCells;
    choice.Component = component;
    voxlume::Field field;
    vlm_range range;
    VLM_TRY(voxlume::FindField(from, choice, field, job));
    VLM_TRY(vlm_finite_range(&field.Volume, &range, job));
    if (!result)
      VLM_TRY(voxlume::NewArray(array->GetName(), field.Memory->GetDataType(), components,
                                pose.grid.size[0] * pose.grid.size[1] * pose.grid.size[2], result,
                                job));
    // Wide integers are ids, which must not be mixed.
    const bool nearest = field.Volume.type >= VLM_INT32 && field.Volume.type <= VLM_UINT64;
    VLM_TRY(vlm_pose_resample(&pose, &field.Volume, nearest, range.non_finite > 0 ? NAN : range.low,
                              result->GetVoidPointer(component), components, job));
  }
  to->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT)->AddArray(result);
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

bool vtkVoxlumeSkeletonPose::Turns() const {
  return std::any_of(this->Rotations.begin(), this->Rotations.end(),
                     [](const std::array<double, 7> &numbers) { return numbers[6] != 0; });
}

vlm_status vtkVoxlumeSkeletonPose::Pose(vtkImageData *image, vlm_pose *pose, int extent[6],
                                        vlm_job *job) {
  std::vector<vlm_rotation> rotations;
  for (const auto &numbers : this->Rotations)
    if (numbers[6] != 0)
      rotations.push_back({vlm_vec_from(&numbers[0]), vlm_vec_from(&numbers[3]), numbers[6]});
  voxlume::Lines skeleton;
  VLM_TRY(skeleton.Read(vtkDataSet::SafeDownCast(this->GetInputDataObject(1, 0)), job));
  const vlm_grid grid = voxlume::GridOf(image, voxlume::PrefersCells(image));
  const double reach = this->Reach > 0 ? this->Reach : 4 * vlm_length(grid.axes[0]);
  const vlm_pose_options options = {vlm_vec_from(this->Root), rotations.data(),
                                    static_cast<int>(rotations.size()), reach, !pose};
  vlm_pose plan = {};
  pose = pose ? pose : &plan;
  VLM_TRY(vlm_pose_skeleton(&skeleton, &grid, &options, pose, job));
  for (int axis = 0; axis < 3; ++axis) {
    extent[2 * axis] = image->GetExtent()[2 * axis] + static_cast<int>(pose->first[axis]);
    extent[2 * axis + 1] =
        image->GetExtent()[2 * axis + 1] +
        static_cast<int>(pose->first[axis] + pose->grid.size[axis] - grid.size[axis]);
  }
  return VLM_OK;
}

// Later filters crop to the extent announced here, and it depends on the skeleton, so the inputs
// are brought up to date early.
int vtkVoxlumeSkeletonPose::RequestInformation(vtkInformation *, vtkInformationVector **,
                                               vtkInformationVector *outputs) {
  if (!this->Turns())
    return 1;
  for (int port = 0; port < 2; ++port) {
    int producerPort = 0;
    vtkAlgorithm *producer = this->GetInputAlgorithm(port, 0, producerPort);
    producer->Update(producerPort);
  }
  auto *image = vtkImageData::SafeDownCast(this->GetInputDataObject(0, 0));
  vlm_job quiet = {}; // RequestData reports any failure.
  int extent[6];
  if (image && this->Pose(image, nullptr, extent, &quiet) == VLM_OK)
    outputs->GetInformationObject(0)->Set(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT(), extent,
                                          6);
  return 1;
}

vlm_status vtkVoxlumeSkeletonPose::AddArrays(vtkImageData *image, vlm_job *job) {
  if (!this->Turns())
    return VLM_OK;
  voxlume::Owned<vlm_pose, ReleasePose> pose;
  int extent[6];
  VLM_TRY(this->Pose(image, &pose, extent, job));
  vtkNew<vtkImageData> posed;
  posed->CopyStructure(image);
  posed->SetExtent(extent);
  const bool onCells = voxlume::PrefersCells(image);
  const int association = onCells ? vtkDataObject::CELL : vtkDataObject::POINT;
  vtkDataSetAttributes *arrays = image->GetAttributes(association);
  for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
    if (arrays->GetArray(i) && arrays->GetArrayName(i))
      VLM_TRY(Resample(pose, image, arrays->GetArray(i), onCells, posed, job));
  if (arrays->GetScalars())
    posed->GetAttributes(association)->SetActiveScalars(arrays->GetScalars()->GetName());
  posed->GetFieldData()->ShallowCopy(image->GetFieldData());
  image->ShallowCopy(posed);
  return VLM_OK;
}
