#include "VoxlumeGeometry.h"

#include <vtkImageData.h>

namespace voxlume {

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

double FinestSpacing(vtkImageData *image) {
  double finest = INFINITY;
  for (int axis = 0; axis < 3; ++axis)
    if (image->GetDimensions()[axis] > 1)
      finest = std::fmin(finest, std::abs(SpacingOf(image, axis)));
  return std::isfinite(finest) ? finest : std::abs(SpacingOf(image, 0));
}

bool PrefersCells(vtkImageData *image) {
  return ArrayNames(image, false).empty() && !ArrayNames(image, true).empty();
}

} // namespace voxlume
