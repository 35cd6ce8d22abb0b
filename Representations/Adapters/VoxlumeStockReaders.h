// Finds which of ParaView's own readers, and which of its ports, gives the whole volume in a file.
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

// Creates a source on the active server and sets its file. The caller must finish initialising it
// with the same controller. Returns null if there is no such proxy, or if it takes no file.
vtkSmartPointer<vtkSMSourceProxy> NewReaderProxy(vtkSMParaViewPipelineController *controller,
                                                 const std::string &name, const std::string &path);

std::vector<std::string> StringsOf(vtkSMProxy *proxy, const char *property);

} // namespace voxlume

#endif
