// VTK asks for an image's extent before its data, and later filters and writers crop to the answer.
// A filter whose extent depends on the data corrects that answer here, once it has run.
#ifndef VoxlumeDownstream_h
#define VoxlumeDownstream_h

#include <vtkExecutive.h>
#include <vtkInformation.h>
#include <vtkWeakPointer.h>

#include <array>
#include <vector>

class vtkImageData;

namespace voxlume {

class Downstream {
public:
  // Call it whenever something downstream updates. VTK keeps a deleted writer in an output's list
  // of consumers, so those must be met while they are alive.
  void Watch(vtkInformation *output);

  // `whole` has the structure of the whole output.
  void AnnounceStructure(vtkInformation *output, vtkImageData *whole);

private:
  struct Connection {
    vtkWeakPointer<vtkInformation> Output;
    vtkWeakPointer<vtkExecutive> Consumer;
    vtkExecutive *Address;
    int Port;
  };

  void RemoveDeleted();
  std::vector<vtkExecutive *> ConsumersOf(vtkInformation *output);
  void PassOnStructure(vtkInformation *output, const std::array<int, 6> &before);

  std::vector<Connection> Known;
};

} // namespace voxlume

#endif
