#include "vtkVoxlumeSkeletonPose.h"

#include "VoxlumeGeometry.h"
#include "vlm_pose.h"
#include "vlm_range.h"

#include <vtkCellData.h>
#include <vtkImageData.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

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

vlm_status vtkVoxlumeSkeletonPose::AddArrays(vtkImageData *image, vlm_job *job) {
  std::vector<vlm_rotation> rotations;
  for (const auto &numbers : this->Rotations)
    if (numbers[6] != 0)
      rotations.push_back({vlm_vec_from(&numbers[0]), vlm_vec_from(&numbers[3]), numbers[6]});
  if (rotations.empty())
    return VLM_OK;
  voxlume::Lines skeleton;
  VLM_TRY(skeleton.Read(vtkDataSet::SafeDownCast(this->GetInputDataObject(1, 0)), job));
  const bool onCells = voxlume::PrefersCells(image);
  const vlm_grid grid = voxlume::GridOf(image, onCells);
  const double reach = this->Reach > 0 ? this->Reach : 4 * vlm_length(grid.axes[0]);
  const vlm_pose_options options = {vlm_vec_from(this->Root), rotations.data(),
                                    static_cast<int>(rotations.size()), reach};
  voxlume::Owned<vlm_pose, ReleasePose> pose;
  VLM_TRY(vlm_pose_skeleton(&skeleton, &grid, &options, &pose, job));

  vtkNew<vtkImageData> posed;
  posed->CopyStructure(image);
  int extent[6];
  for (int axis = 0; axis < 3; ++axis) {
    extent[2 * axis] = image->GetExtent()[2 * axis] + static_cast<int>(pose.first[axis]);
    extent[2 * axis + 1] =
        image->GetExtent()[2 * axis + 1] +
        static_cast<int>(pose.first[axis] + pose.grid.size[axis] - grid.size[axis]);
  }
  posed->SetExtent(extent);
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
