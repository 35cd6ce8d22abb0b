// Plays a display's traversals through ParaView's animation.
#ifndef VoxlumeTrack_h
#define VoxlumeTrack_h

class vtkSMProxy;

namespace voxlume {

// Adds a track that runs the progress from 0 to 1, unless there is one.
void ProvideTrack(vtkSMProxy *display, int frames);

} // namespace voxlume

#endif
