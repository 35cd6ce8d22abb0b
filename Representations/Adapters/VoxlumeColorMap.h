// Converts ParaView's colour and opacity maps to a transfer function document.
#ifndef VoxlumeColorMap_h
#define VoxlumeColorMap_h

#include <string>

class vtkColorTransferFunction;
class vtkPiecewiseFunction;

namespace voxlume {

// Returns a document with one curve feature, or an empty string if either map has no points.
std::string ColorMapDocument(vtkColorTransferFunction *colors, vtkPiecewiseFunction *opacities);

} // namespace voxlume

#endif
