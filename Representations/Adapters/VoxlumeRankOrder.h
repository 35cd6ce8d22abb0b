// Corrects the order in which IceT composites the ranks.
#ifndef VoxlumeRankOrder_h
#define VoxlumeRankOrder_h

#include "vlm_draw_order.h"

class vtkRenderer;

namespace voxlume {

// ParaView sorts the ranks by their bounding boxes, which overlap where the grid is oblique. This
// gives it the true order for the coming frame. All ranks call it together.
vlm_status OrderObliqueRanks(vtkRenderer *renderer, const vlm_part &part, const vlm_view &view,
                             vlm_job *job);

} // namespace voxlume

#endif
