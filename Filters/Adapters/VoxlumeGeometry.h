// Adapts VTK's grids and polylines to the C cores.
#ifndef VoxlumeGeometry_h
#define VoxlumeGeometry_h

#include "VoxlumeArrays.h"
#include "vlm_graph.h"
#include "vlm_nearest.h"

#include <vector>

class vtkDataObject;
class vtkPolyData;

namespace voxlume {

// Where a field's samples lie: at the image's points, or at its cells' centres.
VOXLUMEFILTERS_EXPORT vlm_grid GridOf(vtkImageData *image, bool onCells);

// Whether results belong on cells: only where the image has cell data and no point data.
bool PrefersCells(vtkImageData *image);

struct Lines : Owned<vlm_lines, vlm_lines_release> {
  // Reads the line and vertex cells, with their Radius and BoneId arrays if present. Every rank
  // gets the lines of all blocks on all ranks.
  vlm_status Read(vtkDataObject *data, const vlm_team *team, vlm_job *job);
  std::vector<int32_t> BoneIds;
};

// Lone points, which must come first, become vertex cells. Adds the Radius array.
void WriteLines(const vlm_lines &lines, vtkPolyData *output);

} // namespace voxlume

#endif
