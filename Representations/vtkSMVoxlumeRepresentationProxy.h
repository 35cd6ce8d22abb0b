// The client's side of the representation.
#ifndef vtkSMVoxlumeRepresentationProxy_h
#define vtkSMVoxlumeRepresentationProxy_h

#include "VoxlumeRepresentationsModule.h"

#include <vtkSMRepresentationProxy.h>
#include <vtkWeakPointer.h>

class VOXLUMEREPRESENTATIONS_EXPORT vtkSMVoxlumeRepresentationProxy
    : public vtkSMRepresentationProxy {
public:
  static vtkSMVoxlumeRepresentationProxy *New();
  vtkTypeMacro(vtkSMVoxlumeRepresentationProxy, vtkSMRepresentationProxy);

protected:
  vtkSMVoxlumeRepresentationProxy() = default;

  void CreateVTKObjects() override;
  // Asks the server, which has the data. ParaView would ask the client's own empty copy.
  void UpdatePropertyInformationInternal(vtkSMProperty *property) override;

private:
  // ParaView picks an array to colour by only for the representations that it knows by name.
  void PickArrayWhenChosen();

  void FollowDisplay();
  void BeforeRender(vtkObject *view, unsigned long, void *interactive);

  bool WasChosen = false, Following = false;
  int TraversalFrames = 0;
  vtkWeakPointer<vtkSMProxy> View;
};

#endif
