// Finds the reader and the port of ParaView's that give the whole volume in a file.
#ifndef VoxlumeStockReaders_h
#define VoxlumeStockReaders_h

#include <vtkSMSourceProxy.h>
#include <vtkSmartPointer.h>

#include <string>
#include <vector>

class vtkSMParaViewPipelineController;

namespace voxlume {

struct StockReader {
  vtkSmartPointer<vtkSMSourceProxy> Source; // updated, and not yet registered; null on failure
  int Port = 0;
  std::string Error;
};

bool HasStockReader(const std::string &path);
StockReader ReadWithStockReader(const std::string &path);

// A source on the active server with its file set, for the same controller to finish. Null if there
// is no such proxy, or it takes no file.
vtkSmartPointer<vtkSMSourceProxy> NewReaderProxy(vtkSMParaViewPipelineController *controller,
                                                 const std::string &name, const std::string &path);

std::vector<std::string> StringsOf(vtkSMProxy *proxy, const char *property);

} // namespace voxlume

#endif
