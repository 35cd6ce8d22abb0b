#include "VoxlumeDownstream.h"

#include "vlm_common.h"

#include <vtkImageData.h>
#include <vtkInformationExecutivePortVectorKey.h>
#include <vtkInformationRequestKey.h>
#include <vtkMatrix3x3.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <algorithm>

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

} // namespace

void Downstream::RemoveDeleted() {
  for (const Connection &each : this->Known)
    if (each.Output && !each.Consumer)
      vtkExecutive::CONSUMERS()->Remove(each.Output, each.Address, each.Port);
  const auto isGone = [](const Connection &each) { return !each.Output || !each.Consumer; };
  this->Known.erase(std::remove_if(this->Known.begin(), this->Known.end(), isGone),
                    this->Known.end());
}

std::vector<vtkExecutive *> Downstream::ConsumersOf(vtkInformation *output) {
  const int count = vtkExecutive::CONSUMERS()->Length(output);
  // The producer and each living consumer hold a reference. With fewer, one was deleted before it
  // ever updated, and only those that we know are safe.
  const bool allAlive = output->GetReferenceCount() > count;
  std::vector<vtkExecutive *> consumers;
  for (int i = 0; i < count; ++i) {
    vtkExecutive *consumer = vtkExecutive::CONSUMERS()->GetExecutives(output)[i];
    const int port = vtkExecutive::CONSUMERS()->GetPorts(output)[i];
    const bool known =
        std::any_of(this->Known.begin(), this->Known.end(), [&](const Connection &each) {
          return each.Output == output && each.Address == consumer && each.Port == port;
        });
    if (!known && allAlive)
      this->Known.push_back({output, consumer, consumer, port});
    if (known || allAlive)
      consumers.push_back(consumer);
  }
  return consumers;
}

void Downstream::Watch(vtkInformation *output) {
  this->RemoveDeleted();
  for (vtkExecutive *consumer : this->ConsumersOf(output))
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port)
      this->Watch(consumer->GetOutputInformation(port));
}

// The filters downstream are waiting for this data, so none of them is running.
void Downstream::PassOnStructure(vtkInformation *output, const Extent &before) {
  const Extent whole = ExtentIn(output, Pipeline::WHOLE_EXTENT());
  Extent asked = ExtentIn(output, Pipeline::UPDATE_EXTENT());
  // A request that went to the old border now goes to the new one.
  for (int side = 0; side < 6; ++side)
    asked[side] = asked[side] == before[side] || before[1] < before[0]
                      ? whole[side]
                      : static_cast<int>(vlm_clampi(asked[side], whole[side & 6], whole[side | 1]));
  output->Set(Pipeline::UPDATE_EXTENT(), asked.data(), 6);
  output->Remove(Pipeline::COMBINED_UPDATE_EXTENT());
  for (vtkExecutive *consumer : this->ConsumersOf(output)) {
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
        this->PassOnStructure(further, before);
      }
    }
    if (images.empty())
      continue;
    vtkNew<vtkInformation> request;
    request->Set(Pipeline::REQUEST_INFORMATION());
    consumer->CallAlgorithm(request, vtkExecutive::RequestDownstream,
                            consumer->GetInputInformation(), consumer->GetOutputInformation());
    for (const auto &image : images)
      this->PassOnStructure(image.first, image.second);
  }
}

void Downstream::AnnounceStructure(vtkInformation *output, vtkImageData *whole) {
  const Extent before = ExtentIn(output, Pipeline::WHOLE_EXTENT());
  output->Set(Pipeline::WHOLE_EXTENT(), whole->GetExtent(), 6);
  output->Set(vtkDataObject::ORIGIN(), whole->GetOrigin(), 3);
  output->Set(vtkDataObject::SPACING(), whole->GetSpacing(), 3);
  output->Set(vtkDataObject::DIRECTION(), whole->GetDirectionMatrix()->GetData(), 9);
  this->RemoveDeleted();
  this->PassOnStructure(output, before);
  // The output is always whole, whatever was asked for.
  output->Set(Pipeline::UPDATE_EXTENT(), whole->GetExtent(), 6);
}

} // namespace voxlume
