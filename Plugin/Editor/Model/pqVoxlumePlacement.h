// Finds where a display's transform places its data in the world.
#ifndef pqVoxlumePlacement_h
#define pqVoxlumePlacement_h

#include <vtkBoundingBox.h>
#include <vtkSmartPointer.h>
#include <vtkTransform.h>

class vtkSMProxy;

vtkSmartPointer<vtkTransform> pqVoxlumeWorldFromData(vtkSMProxy *display);
vtkBoundingBox pqVoxlumeWorldBounds(vtkSMProxy *display);

#endif
