// Calls a method of a filter on the server. Unlike a property, that leaves the filter unmodified.
#ifndef pqVoxlumeServerCall_h
#define pqVoxlumeServerCall_h

#include <vtkClientServerStream.h>
#include <vtkSMProxy.h>
#include <vtkSMSession.h>

#include <vector>

// `point` may be null, for a method without arguments.
inline const vtkClientServerStream &pqVoxlumeCall(vtkSMProxy *filter, const char *method,
                                                  const double *point) {
  vtkClientServerStream request;
  request << vtkClientServerStream::Invoke << VTKOBJECT(filter) << method;
  if (point)
    request << point[0] << point[1] << point[2];
  request << vtkClientServerStream::End;
  filter->GetSession()->ExecuteStream(vtkPVSession::DATA_SERVER_ROOT, request);
  return filter->GetSession()->GetLastResult(vtkPVSession::DATA_SERVER_ROOT);
}

// The numbers that a getter gives.
inline std::vector<double> pqVoxlumeGet(vtkSMProxy *filter, const char *getter, unsigned count) {
  std::vector<double> numbers(count);
  pqVoxlumeCall(filter, getter, nullptr).GetArgument(0, 0, numbers.data(), count);
  return numbers;
}

#endif
