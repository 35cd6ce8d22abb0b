#include "vtkVoxlumeSkeletonTraversal.h"

#include "VoxlumeDistributedImage.h"
#include "VoxlumeGeometry.h"
#include "VoxlumeLines.h"
#include "vlm_path.h"
#include "vlm_root.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <algorithm>
#include <map>

namespace {

enum { VolumePort, PathPort, CuboidPort, Ports };

void WritePath(const vlm_path &path, const voxlume::Lines &skeleton, const std::string &name,
               vtkPolyData *output) {
  voxlume::WriteLines(path.lines, output);
  vtkNew<vtkDoubleArray> distance;
  vtkNew<vtkIntArray> boneId;
  distance->SetName((name + "Distance").c_str());
  boneId->SetName("BoneId");
  for (int64_t point = 0; point < path.lines.point_count; ++point)
    distance->InsertNextValue(path.arrival[point]);
  for (int64_t line = 0; line < path.lines.line_count; ++line)
    boneId->InsertNextValue(skeleton.BoneIds[path.source[line]]);
  output->GetPointData()->AddArray(distance);
  output->GetCellData()->AddArray(boneId);
}

void WriteCuboids(const vlm_path &path, const voxlume::Lines &skeleton, double leastRadius,
                  vtkPolyData *output) {
  constexpr int faces[6][4] = {{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                               {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
  vtkNew<vtkPoints> points;
  vtkNew<vtkCellArray> quads;
  vtkNew<vtkIntArray> boneId;
  points->SetDataTypeToDouble();
  boneId->SetName("BoneId");
  for (int64_t line = 0; line < path.lines.line_count; ++line)
    for (int64_t index = path.lines.offsets[line]; index < path.lines.offsets[line + 1] - 1;) {
      vlm_vec3 corners[8];
      vlm_next_cuboid(&path.lines, line, &index, leastRadius, corners);
      const vtkIdType first = points->GetNumberOfPoints();
      for (const vlm_vec3 &corner : corners)
        points->InsertNextPoint(corner.x, corner.y, corner.z);
      for (const auto &face : faces) {
        quads->InsertNextCell({first + face[0], first + face[1], first + face[2], first + face[3]});
        boneId->InsertNextValue(skeleton.BoneIds[path.source[line]]);
      }
    }
  output->SetPoints(points);
  output->SetPolys(quads);
  output->GetCellData()->AddArray(boneId);
}

vlm_status ReadMeasure(const voxlume::Lines &skeleton, const std::string &name,
                       std::vector<float> &byBone, vlm_job *job) {
  constexpr int32_t MostBones = 1 << 26;
  std::vector<double> values;
  VLM_TRY(skeleton.ReadArray(name, true, values, job));
  VLM_TRY(vlm_check_lines(&skeleton, job));
  if (std::all_of(values.begin(), values.end(), [](double value) { return std::isnan(value); }))
    return vlm_fail(job, VLM_BAD_INPUT, "the skeleton has no cell array \"%s\" with values",
                    name.c_str());
  const int32_t greatest = *std::max_element(skeleton.BoneIds.begin(), skeleton.BoneIds.end());
  if (greatest >= MostBones)
    return vlm_fail(job, VLM_BAD_INPUT, "Measures needs each BoneId to be below %d", MostBones);
  byBone.assign(std::max(greatest + 1, 0), NAN);
  for (size_t line = 0; line < values.size(); ++line)
    if (skeleton.BoneIds[line] >= 0)
      byBone[skeleton.BoneIds[line]] = static_cast<float>(values[line]);
  return VLM_OK;
}

} // namespace

vtkStandardNewMacro(vtkVoxlumeSkeletonTraversal);

struct vtkVoxlumeSkeletonTraversal::Walk {
  voxlume::Lines Skeleton;
  voxlume::Owned<vlm_network, vlm_network_release> Network;
  std::map<std::string, std::vector<float>> Measures; // by BoneId
  bool WritesPath = false;
};

vtkVoxlumeSkeletonTraversal::~vtkVoxlumeSkeletonTraversal() = default;

vtkVoxlumeSkeletonTraversal::vtkVoxlumeSkeletonTraversal() {
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(Ports);
}

int vtkVoxlumeSkeletonTraversal::FillOutputPortInformation(int port, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == VolumePort ? "vtkDataObject" : "vtkPolyData");
  return 1;
}

// The base class would give every port the input's type.
int vtkVoxlumeSkeletonTraversal::RequestDataObject(vtkInformation *, vtkInformationVector **inputs,
                                                   vtkInformationVector *outputs) {
  vtkDataObject *input = vtkDataObject::GetData(inputs[0]),
                *output = vtkDataObject::GetData(outputs, VolumePort);
  if (input && !(output && output->IsA(input->GetClassName())))
    outputs->GetInformationObject(VolumePort)
        ->Set(vtkDataObject::DATA_OBJECT(), vtk::TakeSmartPointer(input->NewInstance()));
  return input ? 1 : 0;
}

void vtkVoxlumeSkeletonTraversal::ClearMeasures() {
  this->Measures.clear();
  this->Modified();
}

void vtkVoxlumeSkeletonTraversal::AddMeasure(const char *name) {
  if (name && *name)
    this->Measures.emplace_back(name);
  this->Modified();
}

void vtkVoxlumeSkeletonTraversal::Snap(double x, double y, double z) {
  voxlume::Job job;
  voxlume::Lines skeleton;
  vlm_vec3 point = vlm_vec(x, y, z);
  int64_t line = -1;
  if (skeleton.Read(this->GetInputDataObject(1, 0), nullptr, &job) == VLM_OK)
    point = vlm_snap_to_lines(&skeleton, point, &line);
  this->SnappedBone[0] = line >= 0 ? skeleton.BoneIds[line] : -1;
  const char *const names[] = {"Length", "MeanRadius", "Tortuosity"};
  std::vector<double> values;
  for (int i = 0; i < 3; ++i)
    this->SnappedBone[i + 1] =
        line >= 0 && skeleton.ReadArray(names[i], true, values, &job) == VLM_OK ? values[line]
                                                                                : NAN;
  const vlm_vec3 stops[2] = {vlm_vec_from(this->WalkStart), point};
  voxlume::Owned<vlm_network, vlm_network_release> network;
  this->SnappedBone[4] = vlm_network_build(&skeleton, stops, &network, &job) == VLM_OK &&
                         vlm_walk(&network, VLM_SHORTEST_PATH, false, &job) == VLM_OK;
  this->Snapped[0] = point.x;
  this->Snapped[1] = point.y;
  this->Snapped[2] = point.z;
  const vlm_vec3 direction = vlm_direction_of_lines(&skeleton, point);
  this->SnappedDirection[0] = direction.x;
  this->SnappedDirection[1] = direction.y;
  this->SnappedDirection[2] = direction.z;
}

vlm_status vtkVoxlumeSkeletonTraversal::Begin(const vlm_team *team, vlm_job *job) {
  this->Taken.reset(new Walk);
  this->Taken->WritesPath = vlm_rank(team) == 0;
  voxlume::Lines &skeleton = this->Taken->Skeleton;
  VLM_TRY(skeleton.Read(this->GetInputDataObject(1, 0), team, job));
  vlm_vec3 stops[2] = {vlm_vec_from(this->Start), vlm_vec_from(this->End)};
  for (const std::string &name : this->Measures)
    VLM_TRY(ReadMeasure(skeleton, name, this->Taken->Measures[name], job));
  if (this->AutomaticStart) {
    VLM_TRY(vlm_check_lines(&skeleton, job));
    VLM_TRY(vlm_share_points(&skeleton, job));
    VLM_TRY(vlm_find_start(&skeleton, this->MethodVersion >= 2, &stops[0], job));
  }
  this->WalkStart[0] = stops[0].x;
  this->WalkStart[1] = stops[0].y;
  this->WalkStart[2] = stops[0].z;
  VLM_TRY(vlm_network_build(&skeleton, stops, &this->Taken->Network, job));
  return vlm_walk(&this->Taken->Network, static_cast<vlm_walk_order>(this->Order), this->JumpGaps,
                  job);
}

vlm_status vtkVoxlumeSkeletonTraversal::AddArrays(voxlume::DistributedImage &volume,
                                                  vtkImageData *results, vlm_job *job) {
  const voxlume::Lines &skeleton = this->Taken->Skeleton;
  const vlm_network &network = this->Taken->Network;
  volume.Surround(0);
  const bool onCells = voxlume::PrefersCells(volume.Image());
  voxlume::NewArrays result(results, volume.Image(), onCells);
  const vlm_grid grid =
      voxlume::GridOf(volume.Structure(vlm_extent_of(volume.Tiling().whole)), onCells);
  vlm_extent region = vlm_extent_of(voxlume::GridOf(volume.Image(), onCells).size);
  region = vlm_shifted(&region, volume.Part(onCells).first, 1);
  vlm_path_fields fields = {};
  VLM_TRY(result.Add(this->ResultName + "Distance", 1, fields.distance, job));
  VLM_TRY(result.Add(this->ResultName + "Offset", 1, fields.offset, job));
  VLM_TRY(result.Add(this->ResultName + "Bone", 1, fields.bone, job));
  VLM_TRY(vlm_path_coordinates(&network, skeleton.BoneIds.data(), &grid, &region,
                               this->MaximumOffset, &fields, job));
  for (const auto &measure : this->Taken->Measures) {
    float *values = nullptr;
    VLM_TRY(result.Add(this->ResultName + measure.first, 1, values, job));
    VLM_TRY(vlm_paint_bones(fields.bone, vlm_extent_count(&region), measure.second.data(),
                            static_cast<int64_t>(measure.second.size()), values, job));
  }

  if (!this->Taken->WritesPath)
    return VLM_OK;
  voxlume::Owned<vlm_path, vlm_path_release> path;
  VLM_TRY(vlm_path_taken(&network, &path, job));
  // A path to the end point may rightly be short.
  if (!this->AutomaticStart && this->Order != VLM_SHORTEST_PATH &&
      50 * path.lines.point_count < skeleton.point_count)
    vtkWarningMacro("Voxlume: the start lies on a fragment that holds less than 2% of the "
                    "skeleton, so the walk reaches almost nothing; move it, or turn on Jump Gaps");
  WritePath(path, skeleton, this->ResultName,
            vtkPolyData::GetData(this->GetOutputInformation(PathPort)));
  if (this->OutputCuboids)
    WriteCuboids(path, skeleton, std::max(this->MaximumOffset, vlm_length(grid.axes[0])),
                 vtkPolyData::GetData(this->GetOutputInformation(CuboidPort)));
  return VLM_OK;
}
