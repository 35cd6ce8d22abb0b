// What Voxlume's filters tell VTK's pipeline.
#ifndef VoxlumePipeline_h
#define VoxlumePipeline_h

#include "VoxlumeFiltersModule.h"
#include "vlm_team.h"

class vtkDataObject;
class vtkInformation;

namespace voxlume {

// Results depend on the whole of each input, whatever part of the output is asked for. Several
// ranks still get one piece of it each. `input` may be null.
void RequestWholeExtent(vtkInformation *input);

// Says that the ranks' outputs together are the whole. The pipeline would otherwise run again on
// the ranks that have less than that, and they would wait for the others for ever.
void MarkAsPiece(vtkInformation *output, const vlm_team *team);

// A shallow copy whose blocks are copies too.
VOXLUMEFILTERS_EXPORT void CopyBlocks(vtkDataObject *from, vtkDataObject *to);

} // namespace voxlume

#endif
