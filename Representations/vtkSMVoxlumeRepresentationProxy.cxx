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

#include <cstring>

vtkStandardNewMacro(vtkSMVoxlumeRepresentationProxy);

void vtkSMVoxlumeRepresentationProxy::CreateVTKObjects() {
  const bool existed = this->ObjectsCreated != 0;
  this->Superclass::CreateVTKObjects();
  if (!existed && this->ObjectsCreated && this->GetParentProxy())
    this->GetParentProxy()->AddObserver(vtkCommand::UpdateEvent, this, &vtkSMVoxlumeRepresentationProxy::PickArrayWhenChosen);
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
  const char *type = display ? vtkSMPropertyHelper(display, "Representation").GetAsString() : nullptr;
  const bool chosen = type && std::strcmp(type, "Voxlume") == 0, justChosen = chosen && !this->WasChosen;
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
      if (candidate->GetDataType() != VTK_STRING && std::strncmp(candidate->GetName(), "vtk", 3) != 0)
        array = candidate;
    }
    if (array && display->SetScalarColoring(array->GetName(), association)) {
      display->RescaleTransferFunctionToDataRange(true);
      return;
    }
  }
}
