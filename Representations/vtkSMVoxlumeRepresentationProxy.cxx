#include "vtkSMVoxlumeRepresentationProxy.h"

#include "VoxlumeLegend.h"
#include "VoxlumeTrack.h"

#include <vtkCommand.h>
#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVSession.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMViewProxy.h>

#include <cstring>
#include <utility>

namespace {

void ColorBy(vtkSMPVRepresentationProxy *display, vtkPVArrayInformation *array, int association) {
  // Arrays of one name share a colour map. ParaView crashes on one that is set to a component
  // which this array lacks.
  const std::string name = array->GetName();
  vtkNew<vtkSMTransferFunctionManager> maps;
  vtkSMProxy *shared =
      maps->GetColorTransferFunction(name.c_str(), display->GetSessionProxyManager());
  if (shared &&
      vtkSMPropertyHelper(shared, "VectorComponent").GetAsInt() >= array->GetNumberOfComponents())
    vtkSMPropertyHelper(display, "UseSeparateColorMap").Set(1);
  if (display->SetScalarColoring(name.c_str(), association))
    display->RescaleTransferFunctionToDataRange(true);
}

// Our filters ask to be shown with Voxlume, but a hint cannot depend on the data. This is true if
// the hint has just chosen Voxlume for a flat image, of which ParaView would show the one slice.
bool IsHintedForFlatImage(vtkSMProxy *display) {
  vtkSMPropertyHelper input(display, "Input");
  auto *source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  const bool isBeingMade = display->GetNumberOfConsumers() == 0 &&
                           !display->GetSessionProxyManager()->GetInLoadXMLState();
  if (!isBeingMade || !source || !source->GetHints() ||
      !source->GetHints()->FindNestedElementByName("RepresentationType"))
    return false;
  vtkPVDataInformation *data = source->GetDataInformation(input.GetOutputPort());
  const int *extent = data->GetExtent();
  return data->GetDataSetType() == VTK_IMAGE_DATA &&
         (extent[0] == extent[1] || extent[2] == extent[3] || extent[4] == extent[5]);
}

} // namespace

vtkStandardNewMacro(vtkSMVoxlumeRepresentationProxy);

void vtkSMVoxlumeRepresentationProxy::CreateVTKObjects() {
  const bool existed = this->ObjectsCreated != 0;
  this->Superclass::CreateVTKObjects();
  if (existed || !this->ObjectsCreated || !this->GetParentProxy())
    return;
  for (const auto event :
       {vtkCommand::UpdateEvent, vtkCommand::UpdatePropertyEvent, vtkCommand::UpdateDataEvent})
    this->GetParentProxy()->AddObserver(event, this,
                                        &vtkSMVoxlumeRepresentationProxy::FollowDisplay);
  this->GetParentProxy()->AddObserver(vtkCommand::UpdateEvent, this,
                                      &vtkSMVoxlumeRepresentationProxy::PickArrayWhenChosen);
}

void vtkSMVoxlumeRepresentationProxy::FollowDisplay() {
  auto *display = vtkSMPVRepresentationProxy::SafeDownCast(this->GetParentProxy());
  if (!display || std::exchange(this->Following, true))
    return;
  for (unsigned i = 0; !this->View && i < display->GetNumberOfConsumers(); ++i)
    if (auto *view = vtkSMViewProxy::SafeDownCast(display->GetConsumerProxy(i))) {
      this->View = view;
      view->AddObserver(vtkCommand::StartEvent, this,
                        &vtkSMVoxlumeRepresentationProxy::BeforeRender);
    }
  const int frames = vtkSMPropertyHelper(display, "VoxlumeTraversalFrames").GetAsInt();
  // A state file brings its own track and colour maps.
  const bool loading = display->GetSessionProxyManager()->GetInLoadXMLState();
  if (std::exchange(this->TraversalFrames, frames) != frames && frames > 0 && !loading)
    voxlume::ProvideTrack(display, frames);
  if (!loading)
    voxlume::ReturnColorMap(display, this->View);
  this->Following = false;
}

void vtkSMVoxlumeRepresentationProxy::BeforeRender(vtkObject *, unsigned long, void *interactive) {
  auto *display = vtkSMPVRepresentationProxy::SafeDownCast(this->GetParentProxy());
  if (!display || (interactive && *static_cast<int *>(interactive) != 0) ||
      std::exchange(this->Following, true))
    return;
  voxlume::UpdateLegend(display, this->View);
  this->Following = false;
}

void vtkSMVoxlumeRepresentationProxy::UpdatePropertyInformationInternal(vtkSMProperty *property) {
  this->CreateVTKObjects();
  const vtkTypeUInt32 everywhere = this->Location;
  this->Location &= vtkPVSession::DATA_SERVER;
  this->Superclass::UpdatePropertyInformationInternal(property);
  this->Location = everywhere;
}

void vtkSMVoxlumeRepresentationProxy::PickArrayWhenChosen() {
  auto *display = vtkSMPVRepresentationProxy::SafeDownCast(this->GetParentProxy());
  const char *type =
      display ? vtkSMPropertyHelper(display, "Representation").GetAsString() : nullptr;
  const bool chosen = type && std::strcmp(type, "Voxlume") == 0,
             justChosen = chosen && !this->WasChosen;
  this->WasChosen = chosen;
  if (justChosen && IsHintedForFlatImage(display)) {
    this->WasChosen = false;
    display->SetRepresentationType("Slice");
    return;
  }
  if (!justChosen || display->GetUsingScalarColoring())
    return;
  vtkSMPropertyHelper input(display, "Input");
  auto *source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  for (int association : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    if (!source)
      return;
    vtkPVDataSetAttributesInformation *arrays =
        source->GetDataInformation(input.GetOutputPort())->GetAttributeInformation(association);
    vtkPVArrayInformation *array = arrays->GetAttributeInformation(vtkDataSetAttributes::SCALARS);
    for (int i = 0; !array && i < arrays->GetNumberOfArrays(); ++i) {
      vtkPVArrayInformation *candidate = arrays->GetArrayInformation(i);
      if (candidate->GetDataType() != VTK_STRING &&
          std::strncmp(candidate->GetName(), "vtk", 3) != 0)
        array = candidate;
    }
    if (array) {
      ColorBy(display, array, association);
      return;
    }
  }
}
