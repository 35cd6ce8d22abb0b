// Where a display's transform puts its data.
#ifndef pqVoxlumePlacement_h
#define pqVoxlumePlacement_h

#include <vtkBoundingBox.h>
#include <vtkSmartPointer.h>
#include <vtkTransform.h>

class vtkSMProxy;

vtkSmartPointer<vtkTransform> pqVoxlumeWorldFromData(vtkSMProxy *display);
vtkBoundingBox pqVoxlumeWorldBounds(vtkSMProxy *display);

#endif
