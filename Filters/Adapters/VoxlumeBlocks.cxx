#include "VoxlumeBlocks.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkImageData.h>
#include <vtkMatrix3x3.h>
#include <vtkMatrix4x4.h>
#include <vtkPointData.h>
#include <vtkRectilinearGrid.h>
#include <vtkStructuredGrid.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <cstdio>

namespace voxlume {
namespace {

vtkDataArray *CoordinatesOf(vtkRectilinearGrid *grid, int axis) {
  vtkDataArray *const all[] = {grid->GetXCoordinates(), grid->GetYCoordinates(),
                               grid->GetZCoordinates()};
  return all[axis];
}

double TimeOf(vtkObject *object) {
  return object ? static_cast<double>(object->GetMTime()) : 0;
}

void AddGeometry(vtkDataSet *block, std::vector<double> &print) {
  print.push_back(static_cast<double>(block->GetNumberOfCells()));
  if (auto *image = vtkImageData::SafeDownCast(block)) {
    print.insert(print.end(), image->GetExtent(), image->GetExtent() + 6);
    const double *placement = image->GetIndexToPhysicalMatrix()->GetData();
    print.insert(print.end(), placement, placement + 12);
  } else if (auto *grid = vtkRectilinearGrid::SafeDownCast(block)) {
    for (int axis = 0; axis < 3; ++axis)
      print.push_back(TimeOf(CoordinatesOf(grid, axis)));
  } else if (auto *points = vtkPointSet::SafeDownCast(block)) {
    print.push_back(TimeOf(points->GetPoints()->GetData()));
  }
  auto *mesh = vtkUnstructuredGrid::SafeDownCast(block);
  if (mesh && mesh->GetCells())
    print.push_back(TimeOf(mesh->GetCells()->GetConnectivityArray()));
}

// Coordinates are often written with a few digits only, so a hundredth of a cell is still even.
bool IsEven(const std::vector<double> &coordinates, double spacing) {
  for (size_t i = 0; i < coordinates.size(); ++i)
    if (!(std::abs(coordinates[i] - coordinates[0] - spacing * static_cast<double>(i)) <
          0.01 * std::abs(spacing)))
      return false;
  return true;
}

// Solvers often save a rectilinear grid as a curvilinear one. Empty unless the coordinate along
// this axis rises or falls with its own index, and depends on no other.
std::vector<double> SeparateCoordinates(vtkStructuredGrid *grid, int axis) {
  int size[3];
  grid->GetDimensions(size);
  const vtkIdType strides[] = {1, size[0], vtkIdType{size[0]} * size[1]};
  vtkDataArray *points = grid->GetPoints()->GetData();
  if (points->GetNumberOfTuples() != strides[2] * size[2])
    return {};
  std::vector<double> at(size[axis]);
  for (int i = 0; i < size[axis]; ++i) {
    at[i] = points->GetComponent(i * strides[axis], axis);
    if (i > 0 && !((at[i] - at[i - 1]) * (at[1] - at[0]) > 0))
      return {};
  }
  const double tolerance = 1e-6 * std::abs(at.back() - at.front());
  for (vtkIdType id = 0; id < points->GetNumberOfTuples(); ++id)
    if (!(std::abs(points->GetComponent(id, axis) - at[id / strides[axis] % size[axis]]) <=
          tolerance))
      return {};
  return at;
}

} // namespace

std::vector<vtkDataSet *> BlocksOf(vtkDataObject *data) {
  std::vector<vtkDataSet *> blocks = vtkCompositeDataSet::GetDataSets(data);
  blocks.erase(std::remove_if(blocks.begin(), blocks.end(),
                              [](vtkDataSet *block) { return block->GetNumberOfPoints() == 0; }),
               blocks.end());
  return blocks;
}

std::vector<double> FingerprintOf(vtkDataObject *data) {
  std::vector<double> print;
  for (vtkDataSet *block : BlocksOf(data)) {
    AddGeometry(block, print);
    for (bool onCells : {false, true}) {
      vtkDataSetAttributes *arrays = AttributesOf(block, onCells);
      for (int i = 0; i < arrays->GetNumberOfArrays(); ++i)
        print.push_back(TimeOf(arrays->GetAbstractArray(i)));
      print.push_back(TimeOf(arrays->GetScalars()));
    }
  }
  return print;
}

std::vector<double> BoxCoordinates(vtkDataSet *block, int axis) {
  if (auto *curvilinear = vtkStructuredGrid::SafeDownCast(block))
    return SeparateCoordinates(curvilinear, axis);
  std::vector<double> coordinates;
  auto *image = vtkImageData::SafeDownCast(block);
  if (image && image->GetDirectionMatrix()->IsIdentity())
    for (int i = image->GetExtent()[2 * axis]; i <= image->GetExtent()[2 * axis + 1]; ++i)
      coordinates.push_back(image->GetOrigin()[axis] + i * image->GetSpacing()[axis]);
  auto *grid = vtkRectilinearGrid::SafeDownCast(block);
  vtkDataArray *given = grid ? CoordinatesOf(grid, axis) : nullptr;
  if (given && given->GetNumberOfTuples() == grid->GetDimensions()[axis])
    for (vtkIdType i = 0; i < given->GetNumberOfTuples(); ++i)
      coordinates.push_back(given->GetComponent(i, 0));
  return coordinates;
}

vtkSmartPointer<vtkImageData> AsImage(vtkDataSet *block) {
  auto image = vtkSmartPointer<vtkImageData>::New();
  if (block->IsA("vtkImageData")) {
    image->ShallowCopy(block);
    return image;
  }
  auto *grid = vtkRectilinearGrid::SafeDownCast(block);
  if (!grid)
    return nullptr;
  double origin[3], spacing[3];
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<double> at = BoxCoordinates(grid, axis);
    spacing[axis] =
        at.size() > 1 ? (at.back() - at.front()) / static_cast<double>(at.size() - 1) : 0;
    if (at.empty() || (at.size() > 1 && !IsEven(at, spacing[axis])))
      return nullptr;
    origin[axis] = at.front() - grid->GetExtent()[2 * axis] * spacing[axis];
  }
  image->SetExtent(grid->GetExtent());
  image->SetOrigin(origin);
  image->SetSpacing(spacing);
  image->GetPointData()->ShallowCopy(grid->GetPointData());
  image->GetCellData()->ShallowCopy(grid->GetCellData());
  return image;
}

ArrayListing ListingOf(vtkDataArray *array, bool onCells, bool active) {
  ArrayListing listing = {
      {}, array->GetDataType(), array->GetNumberOfComponents(), onCells, active};
  (void)std::snprintf(listing.Name, sizeof listing.Name, "%s", NameOf(array));
  return listing;
}

std::vector<ArrayListing> ListArrays(vtkDataSet *block) {
  std::vector<ArrayListing> listings;
  for (bool onCells : {false, true}) {
    vtkDataSetAttributes *arrays = AttributesOf(block, onCells);
    for (int i = 0; i < arrays->GetNumberOfArrays(); ++i) {
      vtkDataArray *array = arrays->GetArray(i);
      if (array && array != arrays->GetArray(vtkDataSetAttributes::GhostArrayName()))
        listings.push_back(ListingOf(array, onCells, array == arrays->GetScalars()));
    }
  }
  return listings;
}

void AddEmptyArrays(const std::vector<ArrayListing> &listings, vtkImageData *image) {
  for (const ArrayListing &listing : listings) {
    const auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(listing.Type));
    array->SetName(listing.Name[0] != 0 ? listing.Name : nullptr);
    array->SetNumberOfComponents(listing.Components);
    vtkDataSetAttributes *arrays = AttributesOf(image, listing.OnCells != 0);
    if (arrays->HasArray(listing.Name))
      continue;
    if (listing.Active && !arrays->GetScalars())
      arrays->SetScalars(array);
    else
      arrays->AddArray(array);
  }
}

int TypeForGaps(int type, int components) {
  if (components > 1 || IsReal(type))
    return type == VTK_BIT ? VTK_UNSIGNED_CHAR : type;
  return vtkDataArray::GetDataTypeSize(type) > 2 ? VTK_DOUBLE : VTK_FLOAT;
}

} // namespace voxlume
