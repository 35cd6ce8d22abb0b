// One block of a mesh that is being resampled, and its samples on a box of the even grid.
#ifndef VoxlumeMeshBlock_h
#define VoxlumeMeshBlock_h

#include "VoxlumeBlocks.h"
#include "vlm_block_samples.h"

#include <vtkBoundingBox.h>
#include <vtkDataSet.h>

#include <array>

namespace voxlume {

// Dense samples for each component of an array.
struct Patch {
  vlm_extent Box;
  std::vector<std::vector<vlm_block_sample>> Components;
};

class MeshBlock {
public:
  // `level` is negative outside AMR.
  MeshBlock(vtkDataSet *data, int level);

  // False for points, lines and surfaces, which are left out.
  bool HasVolume() const;
  int Level() const { return std::max(this->AMRLevel, 0); }
  vtkDataSet *DataSet() const { return this->Data; }
  // The number of cells that each call of Sample must search. It is 0 for a block of boxes.
  vtkIdType CellsSearched() const;

  // Counts the spacing that each cell in the region asks for.
  vlm_status CountCellSizes(const vtkBoundingBox &region, vlm_cell_sizes *sizes,
                            vlm_job *job) const;

  // Samples an array within `box` and appends the patches. It may append none.
  vlm_status Sample(const vlm_sample_grid &grid, const vlm_extent &box, const ArrayListing &array,
                    bool labels, std::vector<Patch> &patches, vlm_job *job) const;

private:
  bool IsBoxes() const;
  vlm_status Interpolate(const vlm_sample_grid &grid, const vlm_extent &box, ArrayChoice array,
                         int components, bool labels, std::vector<Patch> &patches,
                         vlm_job *job) const;
  vlm_status Probe(const vlm_sample_grid &grid, const vlm_extent &box, const Field &field,
                   bool labels, std::vector<Patch> &patches, vlm_job *job) const;

  vtkSmartPointer<vtkDataSet> Data;
  int AMRLevel;
  std::array<std::vector<double>, 3> Coordinates;
};

} // namespace voxlume

#endif
