// ParaView's colour and opacity maps as a document.
#ifndef VoxlumeColorMap_h
#define VoxlumeColorMap_h

#include <string>

class vtkColorTransferFunction;
class vtkPiecewiseFunction;

namespace voxlume {

// One curve feature. Empty where either map has no points.
std::string ColorMapDocument(vtkColorTransferFunction *colors, vtkPiecewiseFunction *opacities);

} // namespace voxlume

#endif
