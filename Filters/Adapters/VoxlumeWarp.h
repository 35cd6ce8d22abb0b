// Fills a new image with all the arrays of a volume, as a warp maps them. See vlm_warp.h.
#ifndef VoxlumeWarp_h
#define VoxlumeWarp_h

#include "VoxlumeDistributedImage.h"
#include "vlm_warp.h"

#include <set>

namespace voxlume {

using Warp = Owned<vlm_warp, vlm_warp_release>;

// The box of points around a box of samples, which are points themselves unless `onCells`.
vlm_extent PointsOf(vlm_extent samples, const vlm_tiling &tiling, bool onCells);

// Resamples the volume's point or cell arrays. Those in `labels` take the nearest voxel.
vlm_status WarpArrays(const vlm_warp &warp, DistributedImage &volume, bool fromCells,
                      const std::set<std::string> &labels, vtkImageData *to, bool toCells,
                      vlm_job *job);

} // namespace voxlume

#endif
