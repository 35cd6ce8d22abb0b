// Makes the camera fly along a path, for both Python and the GUI.
#ifndef vtkVoxlumeFlight_h
#define vtkVoxlumeFlight_h

#include "VoxlumeRepresentationsModule.h"

#include <vtkObject.h>

#include <string>

class VOXLUMEREPRESENTATIONS_EXPORT vtkVoxlumeFlight : public vtkObject {
public:
  static vtkVoxlumeFlight *New();
  vtkTypeMacro(vtkVoxlumeFlight, vtkObject);

  vtkSetMacro(Frames, int);
  vtkSetMacro(ViewAngle, double);
  vtkSetMacro(Smoothing, double);

  // The path's source and the view are proxies of the active session, given by their global ids.
  // After an error nothing has changed.
  void Plan(int source, int port, int view);
  const char *GetError() { return this->Error.c_str(); }

protected:
  vtkVoxlumeFlight() = default;

private:
  int Frames = 120;
  double ViewAngle = 80, Smoothing = 1;
  std::string Error;
};

#endif
