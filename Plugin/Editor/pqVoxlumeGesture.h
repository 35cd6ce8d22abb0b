// One gesture on a display: one undo step and one entry in the Python trace.
#ifndef pqVoxlumeGesture_h
#define pqVoxlumeGesture_h

#include <pqUndoStack.h>
#include <vtkSMProxy.h>
#include <vtkSMTrace.h>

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
