// Hides those of ParaView's own display controls that do nothing while Voxlume draws. A plugin's
// XML cannot add a decorator to them.
#ifndef pqVoxlumeIdleControls_h
#define pqVoxlumeIdleControls_h

class QWidget;
class vtkSMProxy;

// `panel` holds the display's property widgets.
void pqVoxlumeHideIdleControls(QWidget *panel, vtkSMProxy *display);

#endif
