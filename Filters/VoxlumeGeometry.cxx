#include "VoxlumeGeometry.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIdList.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace voxlume {

vlm_grid GridOf(vtkImageData *image, bool onCells) {
  vlm_grid grid = {{}, vlm_vec_from(image->GetOrigin()), {}};
  const double *direction = image->GetDirectionMatrix()->GetData();
  for (int axis = 0; axis < 3; ++axis) {
    const int points = image->GetDimensions()[axis];
    const vlm_vec3 along = vlm_vec(direction[axis], direction[3 + axis], direction[6 + axis]);
    const double first = image->GetExtent()[2 * axis] + (onCells && points > 1 ? 0.5 : 0);
    grid.size[axis] = onCells && points > 1 ? points - 1 : points;
    grid.axes[axis] = vlm_scale(along, SpacingOf(image, axis));
    grid.origin = vlm_add(grid.origin, vlm_scale(along, first * image->GetSpacing()[axis]));
  }
  return grid;
}

bool PrefersCells(vtkImageData *image) {
  return image->GetPointData()->GetNumberOfArrays() == 0 &&
         image->GetCellData()->GetNumberOfArrays() > 0;
}

vlm_status Lines::Read(vtkDataSet *data, vlm_job *job) {
  if (!data)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the skeleton is not a single data set; apply Merge Blocks to it");
  std::vector<vtkIdType> cells;
  vtkNew<vtkIdList> corners;
  int64_t total = 0;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell) {
    const int type = data->GetCellType(cell);
    data->GetCellPoints(cell, corners);
    if ((type != VTK_VERTEX && type != VTK_LINE && type != VTK_POLY_LINE) ||
        corners->GetNumberOfIds() == 0)
      continue;
    cells.push_back(cell);
    total += corners->GetNumberOfIds();
  }
  VLM_TRY(vlm_lines_allocate(this, data->GetNumberOfPoints(), static_cast<int64_t>(cells.size()),
                             total, job));
  vtkDataArray *radius = data->GetPointData()->GetArray("Radius"),
               *boneId = data->GetCellData()->GetArray("BoneId");
  for (; this->point_count < data->GetNumberOfPoints(); ++this->point_count) {
    this->points[this->point_count] = vlm_vec_from(data->GetPoint(this->point_count));
    this->radii[this->point_count] = radius ? radius->GetComponent(this->point_count, 0) : 0;
  }
  for (const vtkIdType cell : cells) {
    data->GetCellPoints(cell, corners);
    const int64_t first = this->offsets[this->line_count];
    std::copy(corners->begin(), corners->end(), this->ids + first);
    this->offsets[++this->line_count] = first + corners->GetNumberOfIds();
    this->BoneIds.push_back(boneId ? static_cast<int32_t>(boneId->GetComponent(cell, 0))
                                   : static_cast<int32_t>(cell));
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
    (ids.size() == 1 ? vertices : polylines)
        ->InsertNextCell(static_cast<vtkIdType>(ids.size()), ids.data());
  }
  output->SetPoints(points);
  output->SetVerts(vertices);
  output->SetLines(polylines);
  output->GetPointData()->SetScalars(radius);
}

} // namespace voxlume
