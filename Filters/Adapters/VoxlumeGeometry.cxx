#include "VoxlumeGeometry.h"

#include "VoxlumeRanks.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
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

void AddKnots(vtkDataSet *data, std::vector<Knot> &knots) {
  vtkDataArray *radius = data->GetPointData()->GetArray("Radius"),
               *boneId = data->GetCellData()->GetArray("BoneId");
  vtkNew<vtkIdList> corners;
  vtkIdType previous = -1;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell) {
    const int type = data->GetCellType(cell);
    if (type != VTK_VERTEX && type != VTK_LINE && type != VTK_POLY_LINE)
      continue;
    data->GetCellPoints(cell, corners);
    const auto bone = boneId ? static_cast<int32_t>(boneId->GetComponent(cell, 0))
                             : static_cast<int32_t>(cell - previous);
    previous = cell;
    for (vtkIdType i = 0; i < corners->GetNumberOfIds(); ++i)
      knots.push_back({vlm_vec_from(data->GetPoint(corners->GetId(i))),
                       radius ? radius->GetComponent(corners->GetId(i), 0) : 0, bone,
                       boneId != nullptr, i == 0});
  }
}

// A source that knows nothing of pieces gives every rank the same lines.
vlm_status DropCopies(const vlm_team *team, std::vector<Knot> &knots, vlm_job *job) {
  const size_t own = std::hash<std::string>()(
      std::string(reinterpret_cast<const char *>(knots.data()), knots.size() * sizeof(Knot)));
  std::vector<size_t> hashes = {own};
  VLM_TRY(Gather(team, hashes, job));
  if (std::count(hashes.begin(), hashes.begin() + vlm_rank(team), own) > 0)
    knots.clear();
  return VLM_OK;
}

} // namespace

vlm_grid GridOf(vtkImageData *image, bool onCells) {
  vlm_grid grid = {{}, vlm_vec_from(image->GetOrigin()), {}};
  for (int axis = 0; axis < 3; ++axis) {
    const int points = image->GetDimensions()[axis];
    const vlm_vec3 along = DirectionOf(image, axis);
    const double first = image->GetExtent()[2 * axis] + (onCells && points > 1 ? 0.5 : 0);
    grid.size[axis] = onCells && points > 1 ? points - 1 : points;
    grid.axes[axis] = vlm_scale(along, SpacingOf(image, axis));
    grid.origin = vlm_add(grid.origin, vlm_scale(along, first * image->GetSpacing()[axis]));
  }
  return grid;
}

bool PrefersCells(vtkImageData *image) {
  return ArrayNames(image, false).empty() && !ArrayNames(image, true).empty();
}

vlm_status Lines::Read(vtkDataObject *data, const vlm_team *team, vlm_job *job) {
  std::vector<Knot> knots;
  for (vtkDataSet *block : vtkCompositeDataSet::GetDataSets(data))
    AddKnots(block, knots);
  VLM_TRY(DropCopies(team, knots, job));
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

} // namespace voxlume
