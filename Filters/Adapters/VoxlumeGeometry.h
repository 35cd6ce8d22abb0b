// Adapts VTK's grids to the C cores.
#ifndef VoxlumeGeometry_h
#define VoxlumeGeometry_h

#include "VoxlumeArrays.h"
#include "vlm_nearest.h"

namespace voxlume {

// Where a field's samples lie: at the image's points, or at its cells' centres.
VOXLUMEFILTERS_EXPORT vlm_grid GridOf(vtkImageData *image, bool onCells);

// The smallest spacing along an axis that has neighbours.
VOXLUMEFILTERS_EXPORT double FinestSpacing(vtkImageData *image);

// Whether results belong on cells: only where the image has cell data and no point data.
bool PrefersCells(vtkImageData *image);

} // namespace voxlume

#endif
