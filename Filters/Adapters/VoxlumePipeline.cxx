#include "VoxlumePipeline.h"

#include <vtkCompositeDataIterator.h>
#include <vtkCompositeDataSet.h>
#include <vtkInformation.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace voxlume {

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
