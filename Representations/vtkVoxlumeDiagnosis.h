// Draws a few small scenes with both back ends and compares them, for Python and the GUI. It works
// through proxies of its own, so the scenes take the way that the user's do, also on a server, and
// the user's pipeline and views are left alone.
#ifndef vtkVoxlumeDiagnosis_h
#define vtkVoxlumeDiagnosis_h

#include "VoxlumeRepresentationsModule.h"

#include <vtkObject.h>

#include <string>

class VOXLUMEREPRESENTATIONS_EXPORT vtkVoxlumeDiagnosis : public vtkObject {
public:
  static vtkVoxlumeDiagnosis *New();
  vtkTypeMacro(vtkVoxlumeDiagnosis, vtkObject);

  // Uses the active session. It invokes ProgressEvent before each scene, and an observer may call
  // Cancel.
  void Run();
  void Cancel() { this->Cancelled = true; }

  // Plain text for a bug report. It holds nothing of the user's data.
  const char *GetReport() { return this->Report.c_str(); }

protected:
  vtkVoxlumeDiagnosis() = default;

private:
  std::string Report;
  bool Cancelled = false;
};

#endif
