#include "vtkSMVoxlumeRepresentationProxy.h"

#include <vtkCommand.h>
#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkPVSession.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMTransferFunctionManager.h>

#include <cstring>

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

} // namespace

vtkStandardNewMacro(vtkSMVoxlumeRepresentationProxy);

void vtkSMVoxlumeRepresentationProxy::CreateVTKObjects() {
  const bool existed = this->ObjectsCreated != 0;
  this->Superclass::CreateVTKObjects();
  if (!existed && this->ObjectsCreated && this->GetParentProxy())
    this->GetParentProxy()->AddObserver(vtkCommand::UpdateEvent, this,
                                        &vtkSMVoxlumeRepresentationProxy::PickArrayWhenChosen);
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
