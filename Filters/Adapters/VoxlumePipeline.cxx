#include "VoxlumePipeline.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationExecutivePortVectorKey.h>
#include <vtkInformationRequestKey.h>
#include <vtkMatrix3x3.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>
#include <array>
#include <vector>

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace voxlume {
namespace {

using Extent = std::array<int, 6>;

Extent ExtentIn(vtkInformation *info, vtkInformationIntegerVectorKey *key) {
  Extent extent = {0, -1, 0, -1, 0, -1};
  if (info->Has(key))
    info->Get(key, extent.data());
  return extent;
}

// The filters downstream are waiting for this data, so none of them is running.
void PassOnStructure(vtkInformation *output, const Extent &before) {
  const Extent whole = ExtentIn(output, Pipeline::WHOLE_EXTENT());
  Extent asked = ExtentIn(output, Pipeline::UPDATE_EXTENT());
  // A request that went to the old border now goes to the new one.
  for (int side = 0; side < 6; ++side)
    asked[side] = asked[side] == before[side] || before[1] < before[0]
                      ? whole[side]
                      : static_cast<int>(vlm_clampi(asked[side], whole[side & 6], whole[side | 1]));
  output->Set(Pipeline::UPDATE_EXTENT(), asked.data(), 6);
  output->Remove(Pipeline::COMBINED_UPDATE_EXTENT());
  vtkExecutive **first = vtkExecutive::CONSUMERS()->GetExecutives(output);
  for (vtkExecutive *consumer :
       std::vector<vtkExecutive *>(first, first + vtkExecutive::CONSUMERS()->Length(output))) {
    std::vector<std::pair<vtkInformation *, Extent>> images;
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port) {
      vtkInformation *further = consumer->GetOutputInformation(port);
      vtkDataObject *data = vtkDataObject::GetData(further);
      if (data && data->GetExtentType() == VTK_3D_EXTENT && further->Has(Pipeline::WHOLE_EXTENT()))
        images.emplace_back(further, ExtentIn(further, Pipeline::WHOLE_EXTENT()));
      // Other kinds of data have no extent, but VTK copies it to them and their request back.
      else if (further->Has(Pipeline::WHOLE_EXTENT()) &&
               ExtentIn(further, Pipeline::WHOLE_EXTENT()) == before) {
        further->Set(Pipeline::WHOLE_EXTENT(), whole.data(), 6);
        PassOnStructure(further, before);
      }
    }
    if (images.empty())
      continue;
    vtkNew<vtkInformation> request;
    request->Set(Pipeline::REQUEST_INFORMATION());
    consumer->CallAlgorithm(request, vtkExecutive::RequestDownstream,
                            consumer->GetInputInformation(), consumer->GetOutputInformation());
    for (const auto &image : images)
      PassOnStructure(image.first, image.second);
  }
}

} // namespace

void AnnounceStructure(vtkInformation *output, vtkImageData *whole) {
  const Extent before = ExtentIn(output, Pipeline::WHOLE_EXTENT());
  output->Set(Pipeline::WHOLE_EXTENT(), whole->GetExtent(), 6);
  output->Set(vtkDataObject::ORIGIN(), whole->GetOrigin(), 3);
  output->Set(vtkDataObject::SPACING(), whole->GetSpacing(), 3);
  output->Set(vtkDataObject::DIRECTION(), whole->GetDirectionMatrix()->GetData(), 9);
  PassOnStructure(output, before);
  // The output is always whole, whatever was asked for.
  output->Set(Pipeline::UPDATE_EXTENT(), whole->GetExtent(), 6);
}

void RequestWholeExtent(vtkInformation *input) {
  if (input && input->Has(Pipeline::WHOLE_EXTENT()))
    input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
}

void MarkAsPiece(vtkInformation *output, const vlm_team *team) {
  if (team && output->Has(Pipeline::WHOLE_EXTENT()))
    vtkDataObject::GetData(output)->GetInformation()->Set(vtkDataObject::ALL_PIECES_EXTENT(),
                                                          output->Get(Pipeline::WHOLE_EXTENT()), 6);
}

void CopyBlocks(vtkDataObject *from, vtkDataObject *to) {
  auto *tree = vtkCompositeDataSet::SafeDownCast(from),
       *copy = vtkCompositeDataSet::SafeDownCast(to);
  if (!tree || !copy) {
    to->ShallowCopy(from);
    return;
  }
  copy->CopyStructure(tree);
  copy->SetFieldData(tree->GetFieldData());
  const auto leaves = vtk::TakeSmartPointer(tree->NewIterator());
  for (leaves->InitTraversal(); !leaves->IsDoneWithTraversal(); leaves->GoToNextItem()) {
    const auto leaf = vtk::TakeSmartPointer(leaves->GetCurrentDataObject()->NewInstance());
    leaf->ShallowCopy(leaves->GetCurrentDataObject());
    copy->SetDataSet(leaves, leaf);
  }
}

} // namespace voxlume
