#include "VoxlumeMeshBlock.h"

#include <vtkCellData.h>
#include <vtkCellTypes.h>
#include <vtkGenericCell.h>
#include <vtkImageData.h>
#include <vtkNew.h>
#include <vtkPointData.h>
#include <vtkProbeFilter.h>

namespace voxlume {
namespace {

// Samples that miss a mesh's points blur it, and two samples per cell keep the blur small. AMR
// cells line up with the samples, so one is enough for them.
constexpr double SamplesPerCell = 2;

Patch EmptyPatch(const vlm_extent &box, int components) {
  Patch patch = {box, {}};
  for (int component = 0; component < components; ++component)
    patch.Components.emplace_back(vlm_extent_count(&box));
  return patch;
}

vtkSmartPointer<vtkImageData> SamplePoints(const vlm_sample_grid &grid, const vlm_extent &box) {
  auto points = vtkSmartPointer<vtkImageData>::New();
  int size[3];
  double origin[3];
  for (int axis = 0; axis < 3; ++axis) {
    size[axis] = static_cast<int>(box.end[axis] - box.begin[axis]);
    origin[axis] = vlm_sample_position(&grid, axis, box.begin[axis]);
  }
  points->SetDimensions(size);
  points->SetOrigin(origin);
  points->SetSpacing(grid.spacing);
  return points;
}

// A copy of the mesh that one thread may search, with no other array to interpolate.
vtkSmartPointer<vtkDataSet> MeshWith(vtkDataSet *data, const Field &field) {
  auto mesh = vtk::TakeSmartPointer(data->NewInstance());
  mesh->CopyStructure(data);
  const auto values = vtk::TakeSmartPointer(field.Memory->NewInstance());
  values->ShallowCopy(field.Memory);
  values->SetName("values");
  AttributesOf(mesh, field.OnCells)->SetScalars(values);
  if (vtkDataArray *flags = GhostArray(data, true))
    mesh->GetCellData()->AddArray(flags);
  // These fill caches, which must not happen on several threads at once.
  vtkNew<vtkGenericCell> cell;
  mesh->GetCell(0, cell);
  mesh->GetBounds();
  return mesh;
}

void RunProbe(const void *context, int64_t index, const vlm_worker *) {
  static_cast<const vtkSmartPointer<vtkProbeFilter> *>(context)[index]->Update();
}

} // namespace

MeshBlock::MeshBlock(vtkDataSet *data, int level) : Data(data), AMRLevel(level) {
  for (int axis = 0; axis < 3; ++axis)
    this->Coordinates[axis] = BoxCoordinates(data, axis);
}

bool MeshBlock::IsBoxes() const {
  return !this->Coordinates[0].empty() && !this->Coordinates[1].empty() &&
         !this->Coordinates[2].empty();
}

vtkIdType MeshBlock::CellsSearched() const {
  return this->IsBoxes() ? 0 : this->Data->GetNumberOfCells();
}

bool MeshBlock::HasVolume() const {
  vtkNew<vtkGenericCell> cell;
  for (vtkIdType id = 0; id < this->CellsSearched(); ++id) {
    cell->SetCellType(this->Data->GetCellType(id));
    if (cell->GetCellDimension() == 3)
      return true;
  }
  return this->IsBoxes();
}

vlm_status MeshBlock::CountCellSizes(const vtkBoundingBox &region, vlm_cell_sizes *sizes,
                                     vlm_job *job) const {
  if (!region.Intersects(vtkBoundingBox(this->Data->GetBounds())))
    return VLM_OK;
  const double samples = this->AMRLevel >= 0 ? 1 : SamplesPerCell;
  for (int axis = 0; axis < 3; ++axis) {
    const std::vector<double> &at = this->Coordinates[axis];
    for (size_t i = 1; i < at.size(); ++i)
      if (std::max(at[i - 1], at[i]) > region.GetMinPoint()[axis] &&
          std::min(at[i - 1], at[i]) < region.GetMaxPoint()[axis])
        vlm_count_cell_size(sizes, axis, std::abs(at[i] - at[i - 1]) / samples, false);
  }
  const bool unstructured = this->Data->GetExtentType() != VTK_3D_EXTENT;
  const vtkIdType count = this->CellsSearched();
  vtkDataArray *flags = GhostArray(this->Data, true);
  for (vtkIdType cell = 0; cell < count; ++cell) {
    if (cell % (1 << 20) == 0)
      VLM_TRY(vlm_job_report(job, 0));
    double bounds[6];
    this->Data->GetCellBounds(cell, bounds);
    if ((flags && flags->GetComponent(cell, 0) != 0) || !region.Intersects(vtkBoundingBox(bounds)))
      continue;
    for (int axis = 0; axis < 3; ++axis)
      vlm_count_cell_size(sizes, axis, (bounds[2 * axis + 1] - bounds[2 * axis]) / samples,
                          unstructured);
  }
  return VLM_OK;
}

vlm_status MeshBlock::Sample(const vlm_sample_grid &grid, const vlm_extent &box,
                             const ArrayListing &array, bool labels, std::vector<Patch> &patches,
                             vlm_job *job) const {
  ArrayChoice choice;
  choice.Name = array.Name;
  choice.OnCells = array.OnCells != 0;
  bool onCells = false;
  vtkDataArray *own = FindArray(this->Data, choice, onCells);
  if (!own || onCells != choice.OnCells || own->GetNumberOfComponents() != array.Components)
    return VLM_OK;
  if (this->IsBoxes())
    return this->Interpolate(grid, box, choice, array.Components, labels, patches, job);
  const vlm_extent within = vlm_samples_within(&grid, this->Data->GetBounds()),
                   common = vlm_overlap(&within, &box);
  if (vlm_extent_count(&common) == 0)
    return VLM_OK;
  Field field;
  VLM_TRY(FindField(this->Data, choice, field, job));
  return this->Probe(grid, common, field, labels, patches, job);
}

vlm_status MeshBlock::Interpolate(const vlm_sample_grid &grid, const vlm_extent &box,
                                  ArrayChoice array, int components, bool labels,
                                  std::vector<Patch> &patches, vlm_job *job) const {
  vlm_box_block block = {};
  block.on_cells = array.OnCells;
  block.labels = labels;
  for (int axis = 0; axis < 3; ++axis) {
    block.coordinates[axis] = this->Coordinates[axis].data();
    block.points[axis] = static_cast<int64_t>(this->Coordinates[axis].size());
  }
  const vlm_extent reached = vlm_samples_reached(&grid, &block),
                   common = vlm_overlap(&reached, &box);
  if (vlm_extent_count(&common) == 0)
    return VLM_OK;
  patches.push_back(EmptyPatch(common, components));
  const vlm_extent points = vlm_extent_of(block.points),
                   values = array.OnCells ? vlm_cells_of(&points) : points;
  for (array.Component = 0; array.Component < components; ++array.Component) {
    Field field;
    VLM_TRY(FindField(this->Data, array, field, job));
    // AMR hides the cells under a finer level, but that level fades into them.
    if (this->AMRLevel < 0)
      field.Hide(GhostArray(this->Data, array.OnCells), HiddenFlags(array.OnCells));
    block.field = field.Volume;
    std::copy_n(values.end, 3, block.field.size);
    block.field.stride[1] = components * values.end[0];
    block.field.stride[2] = block.field.stride[1] * values.end[1];
    VLM_TRY(vlm_sample_box_block(&grid, &block, &common,
                                 patches.back().Components[array.Component].data(), job));
  }
  return VLM_OK;
}

// Each thread probes some layers of its own. VTK's threads would race for the samples on the faces
// between cells, and the picture would differ from run to run.
vlm_status MeshBlock::Probe(const vlm_sample_grid &grid, const vlm_extent &box, const Field &field,
                            bool labels, std::vector<Patch> &patches, vlm_job *job) const {
  const int64_t rows = box.end[1] - box.begin[1],
                parts = std::min<int64_t>(vlm_job_threads(job), rows);
  const int components = field.Volume.components;
  std::vector<vtkSmartPointer<vtkProbeFilter>> probes;
  for (int64_t part = 0; part < parts; ++part) {
    vlm_extent own = box;
    own.begin[1] = box.begin[1] + rows * part / parts;
    own.end[1] = box.begin[1] + rows * (part + 1) / parts;
    patches.push_back(EmptyPatch(own, components));
    probes.push_back(vtkSmartPointer<vtkProbeFilter>::New());
    probes.back()->SetInputData(SamplePoints(grid, own));
    probes.back()->SetSourceData(MeshWith(this->Data, field));
    probes.back()->SetCategoricalData(labels && !field.OnCells && components == 1);
  }
  VLM_TRY(vlm_parallel_for(parts, RunProbe, probes.data(), 0, job));
  Patch *patch = &patches.back() + 1 - parts;
  for (vtkProbeFilter *probe : probes) {
    vtkDataArray *valid =
        probe->GetOutput()->GetPointData()->GetArray(probe->GetValidPointMaskArrayName());
    ArrayChoice choice;
    choice.Name = "values";
    for (choice.Component = 0; choice.Component < components; ++choice.Component) {
      Field found;
      VLM_TRY(FindField(probe->GetOutput(), choice, found, job));
      vlm_take_samples(&found.Volume, static_cast<const char *>(valid->GetVoidPointer(0)),
                       patch->Components[choice.Component].data());
    }
    ++patch;
  }
  return VLM_OK;
}

} // namespace voxlume
