#include "VoxlumeLines.h"

#include "VoxlumeRanks.h"
#include "vlm_network.h"
#include "vlm_root.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

#include <algorithm>
#include <functional>

namespace voxlume {
namespace {

// A line's point, in a form that can be sent to other ranks.
struct Knot {
  vlm_vec3 Position;
  double Radius;
  int32_t Bone; // without a BoneId: the cells since the previous line; Read sums these
  int16_t HasId, StartsLine;
};

using Visitor = std::function<void(vtkIdType cell, vtkIdType point, bool startsLine)>;

void VisitPoints(vtkDataSet *data, const Visitor &visit) {
  vtkNew<vtkIdList> corners;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell) {
    const int type = data->GetCellType(cell);
    if (type != VTK_VERTEX && type != VTK_LINE && type != VTK_POLY_LINE)
      continue;
    data->GetCellPoints(cell, corners);
    vlm_vec3 before = {NAN, NAN, NAN};
    for (vtkIdType i = 0; i < corners->GetNumberOfIds(); ++i) {
      const vlm_vec3 here = vlm_vec_from(data->GetPoint(corners->GetId(i)));
      if (vlm_distance(here, before) != 0)
        visit(cell, corners->GetId(i), i == 0);
      before = here;
    }
  }
}

void AddKnots(vtkDataSet *data, std::vector<Knot> &knots) {
  vtkDataArray *radius = data->GetPointData()->GetArray("Radius"),
               *boneId = data->GetCellData()->GetArray("BoneId");
  vtkIdType previous = -1;
  VisitPoints(data, [&](vtkIdType cell, vtkIdType point, bool startsLine) {
    const auto bone = boneId ? static_cast<int32_t>(boneId->GetComponent(cell, 0))
                             : static_cast<int32_t>(cell - previous);
    previous = cell;
    knots.push_back({vlm_vec_from(data->GetPoint(point)),
                     radius ? radius->GetComponent(point, 0) : 0, bone, boneId != nullptr,
                     startsLine});
  });
}

// A source that knows nothing of pieces gives every rank the same lines.
vlm_status FindCopies(const vlm_team *team, const std::vector<Knot> &knots, bool &isCopy,
                      vlm_job *job) {
  const size_t own = std::hash<std::string>()(
      std::string(reinterpret_cast<const char *>(knots.data()), knots.size() * sizeof(Knot)));
  std::vector<size_t> hashes = {own};
  VLM_TRY(Gather(team, hashes, job));
  isCopy = std::count(hashes.begin(), hashes.begin() + vlm_rank(team), own) > 0;
  return VLM_OK;
}

// A walk's path has one point array whose name ends in Distance. An empty name stands for it.
vtkDataArray *ArrayNamed(vtkFieldData *arrays, const std::string &name) {
  const std::string ending = "Distance";
  for (int i = 0; name.empty() && i < arrays->GetNumberOfArrays(); ++i) {
    const std::string own = arrays->GetArrayName(i) ? arrays->GetArrayName(i) : "";
    if (own.size() >= ending.size() && own.substr(own.size() - ending.size()) == ending)
      return arrays->GetArray(i);
  }
  return arrays->GetArray(name.c_str());
}

} // namespace

vlm_status Lines::Read(vtkDataObject *data, const vlm_team *team, vlm_job *job) {
  this->Data = data;
  this->Team = team;
  std::vector<Knot> knots;
  for (vtkDataSet *block : vtkCompositeDataSet::GetDataSets(data))
    AddKnots(block, knots);
  VLM_TRY(FindCopies(team, knots, this->IsCopy, job));
  if (this->IsCopy)
    knots.clear();
  VLM_TRY(Gather(team, knots, job));
  const auto count = static_cast<int64_t>(knots.size());
  vlm_lines_release(this);
  this->BoneIds.clear();
  VLM_TRY(vlm_lines_allocate(this, count, count, count, job));
  int32_t cell = -1;
  for (const Knot &knot : knots) {
    if (knot.StartsLine) {
      if (!knot.HasId)
        cell += knot.Bone;
      this->BoneIds.push_back(knot.HasId ? knot.Bone : cell);
      ++this->line_count;
    }
    this->points[this->point_count] = knot.Position;
    this->radii[this->point_count] = knot.Radius;
    this->ids[this->point_count] = this->point_count;
    ++this->point_count;
    this->offsets[this->line_count] = this->point_count;
  }
  return VLM_OK;
}

vlm_status Lines::ReadArray(const std::string &name, bool onCells, std::vector<double> &values,
                            vlm_job *job) const {
  values.clear();
  for (vtkDataSet *block : vtkCompositeDataSet::GetDataSets(this->IsCopy ? nullptr : this->Data)) {
    vtkDataArray *array = ArrayNamed(
        block->GetAttributes(onCells ? vtkDataObject::CELL : vtkDataObject::POINT), name);
    VisitPoints(block, [&](vtkIdType cell, vtkIdType point, bool startsLine) {
      if (startsLine || !onCells)
        values.push_back(array ? array->GetComponent(onCells ? cell : point, 0) : NAN);
    });
  }
  return Gather(this->Team, values, job);
}

vlm_status Lines::FindRoots(std::vector<int64_t> &roots, vlm_job *job) const {
  std::vector<double> generations, parents;
  VLM_TRY(this->ReadArray("Generation", true, generations, job));
  VLM_TRY(this->ReadArray("ParentBone", true, parents, job));
  for (int64_t line = 0; line < this->line_count; ++line)
    if (generations[line] == 0 && !(parents[line] >= 0))
      roots.push_back(this->ids[this->offsets[line]]);
  return VLM_OK;
}

vlm_status Lines::FindStart(vlm_vec3 &start, vlm_job *job) {
  std::vector<double> distances;
  VLM_TRY(this->ReadArray("", false, distances, job));
  VLM_TRY(vlm_check_lines(this, job));
  const auto least = std::min_element(distances.begin(), distances.end());
  start = this->points[least - distances.begin()];
  if (!std::isnan(*least) || this->line_count == 1)
    return VLM_OK;
  VLM_TRY(vlm_share_points(this, job));
  return vlm_find_start(this, true, &start, job);
}

vlm_status Lines::FindRoute(vlm_route_options options, vlm_route *route, vlm_job *job) {
  VLM_TRY(this->FindStart(options.start, job));
  return vlm_find_route(this, &options, route, job);
}

void WriteLines(const vlm_lines &lines, vtkPolyData *output) {
  vtkNew<vtkPoints> points;
  vtkNew<vtkDoubleArray> radius;
  points->SetDataTypeToDouble();
  radius->SetName("Radius");
  for (int64_t i = 0; i < lines.point_count; ++i) {
    points->InsertNextPoint(lines.points[i].x, lines.points[i].y, lines.points[i].z);
    radius->InsertNextValue(lines.radii[i]);
  }
  vtkNew<vtkCellArray> vertices, polylines;
  for (int64_t line = 0; line < lines.line_count; ++line) {
    const std::vector<vtkIdType> ids(lines.ids + lines.offsets[line],
                                     lines.ids + lines.offsets[line + 1]);
    vtkCellArray *cells = ids.size() == 1 ? vertices.Get() : polylines.Get();
    cells->InsertNextCell(static_cast<vtkIdType>(ids.size()), ids.data());
  }
  output->SetPoints(points);
  output->SetVerts(vertices);
  output->SetLines(polylines);
  output->GetPointData()->SetScalars(radius);
}

vlm_status WriteMeasuredBones(vlm_lines &bones, const std::vector<int64_t> &roots,
                              vtkPolyData *output, vlm_job *job) {
  using Measures = vlm_bone_measures;
  const int64_t count = bones.line_count;
  std::vector<Measures> all(count);
  VLM_TRY(
      vlm_measure_bones(&bones, roots.data(), static_cast<int64_t>(roots.size()), all.data(), job));
  WriteLines(bones, output);
  vtkFieldData *cells = output->GetCellData();
  const auto real = [&](const char *name, double Measures::*member) {
    AddColumn<vtkDoubleArray>(cells, name, count, [&](int64_t i) { return all[i].*member; });
  };
  const auto whole = [&](const char *name, int64_t Measures::*member) {
    AddColumn<vtkIntArray>(cells, name, count, [&](int64_t i) { return all[i].*member; });
  };
  AddColumn<vtkIntArray>(cells, "BoneId", count, [](int64_t i) { return i; });
  real("Length", &Measures::length);
  whole("Component", &Measures::component);
  real("Tortuosity", &Measures::tortuosity);
  real("MeanRadius", &Measures::mean_radius);
  real("MinimumRadius", &Measures::least_radius);
  real("MaximumRadius", &Measures::greatest_radius);
  real("Volume", &Measures::volume);
  AddColumn<vtkIntArray>(cells, "FreeEnd", count,
                         [&](int64_t i) { return vlm_ends_freely(&all[i]); });
  whole("ParentBone", &Measures::parent);
  whole("Generation", &Measures::generation);
  whole("StrahlerOrder", &Measures::strahler_order);
  real("BranchingAngle", &Measures::branching_angle);
  return VLM_OK;
}

void AddProfile(const vlm_route &route, const char *distanceName, vtkFieldData *to) {
  AddColumn<vtkDoubleArray>(to, distanceName, route.count,
                            [&](int64_t i) { return static_cast<double>(i) * route.step; });
  AddColumn<vtkDoubleArray>(to, "Radius", route.count,
                            [&](int64_t i) { return route.stations[i].radius; });
}

} // namespace voxlume
