// Makes ParaView's legend show a display's features.
//
// A legend shows the display's colour map, which other displays share. So while the legend is
// visible and the features are drawn, the display gets a colour map of its own that mirrors them.
#ifndef VoxlumeLegend_h
#define VoxlumeLegend_h

class vtkSMPVRepresentationProxy;
class vtkSMProxy;

namespace voxlume {

// Call it before `view` renders.
void UpdateLegend(vtkSMPVRepresentationProxy *display, vtkSMProxy *view);

// Gives the display back its usual colour map, if it no longer draws features.
void ReturnColorMap(vtkSMPVRepresentationProxy *display, vtkSMProxy *view);

} // namespace voxlume

#endif
