// Groups the changes of one gesture into one undo step and one entry in the Python trace.
#ifndef pqVoxlumeGesture_h
#define pqVoxlumeGesture_h

#include <pqUndoStack.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMTrace.h>

// Sets a property of doubles, or a property of one integer.
inline void pqVoxlumeSet(vtkSMProxy *proxy, const char *property, const double *values, int count) {
  vtkSMPropertyHelper helper(proxy, property);
  if (proxy->GetProperty(property)->IsA("vtkSMIntVectorProperty"))
    helper.Set(static_cast<int>(*values));
  else
    helper.Set(values, count);
}

class pqVoxlumeGesture {
public:
  pqVoxlumeGesture(const QString &label, vtkSMProxy *display) : Trace("PropertiesModified") {
    this->Trace = vtkSMTrace::TraceItemArgs().arg("proxy", display);
    BEGIN_UNDO_SET(label);
  }
  ~pqVoxlumeGesture() { END_UNDO_SET(); }
  pqVoxlumeGesture(const pqVoxlumeGesture &) = delete;
  pqVoxlumeGesture &operator=(const pqVoxlumeGesture &) = delete;

private:
  vtkSMTrace::TraceItem Trace;
};

#endif
