#include "vtkVoxlumeStraightenedVolume.h"

#include "VoxlumeGeometry.h"
#include "VoxlumeLines.h"
#include "VoxlumeWarp.h"
#include "vlm_straighten.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

namespace {

enum { VolumePort, ProfilePort, Ports };

vtkSmartPointer<vtkImageData> ImageOf(const vlm_extent &points, double spacing) {
  auto image = vtkSmartPointer<vtkImageData>::New();
  int extent[6];
  for (int side = 0; side < 6; ++side)
    extent[side] = static_cast<int>(side % 2 ? points.end[side / 2] - 1 : points.begin[side / 2]);
  image->SetExtent(extent);
  image->SetSpacing(spacing, spacing, spacing);
  return image;
}

} // namespace

vtkStandardNewMacro(vtkVoxlumeStraightenedVolume);

vtkVoxlumeStraightenedVolume::vtkVoxlumeStraightenedVolume() {
  this->SetNumberOfOutputPorts(Ports);
}

int vtkVoxlumeStraightenedVolume::FillOutputPortInformation(int port, vtkInformation *info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), port == VolumePort ? "vtkImageData" : "vtkTable");
  return 1;
}

vlm_status vtkVoxlumeStraightenedVolume::MakeImage(const vlm_team *team,
                                                   vtkSmartPointer<vtkImageData> &part,
                                                   vtkSmartPointer<vtkImageData> &whole,
                                                   vlm_job *job) {
  voxlume::DistributedImage volume;
  voxlume::Lines path;
  VLM_TRY(volume.FindLayout(this->GetInputDataObject(0, 0), team, job));
  VLM_TRY(path.Read(this->GetInputDataObject(1, 0), team, job));
  volume.Divide(0);
  const auto structure = volume.Structure(vlm_extent_of(volume.Tiling().whole));
  const double step = this->Spacing != 0 ? this->Spacing : voxlume::FinestSpacing(structure);
  voxlume::Owned<vlm_route, vlm_route_release> route;
  VLM_TRY(path.FindRoute({{}, step, this->Smoothing, this->Angle}, &route, job));
  for (const bool onCells : {true, false}) {
    if (part ? voxlume::ArrayNames(volume.Image(), false).empty()
             : onCells && voxlume::ArrayNames(volume.Image(), true).empty())
      continue;
    const vlm_grid grid = voxlume::GridOf(structure, onCells);
    voxlume::Warp warp;
    VLM_TRY(vlm_straighten(&route, &grid, this->HalfWidth, team, &warp, job));
    if (!part)
      part = ImageOf(warp.partition, route.step);
    whole = ImageOf(warp.whole, route.step);
    VLM_TRY(voxlume::WarpArrays(warp, volume, onCells, this->LabelArrays, part, false, job));
  }
  if (vlm_rank(team) == 0)
    voxlume::AddProfile(route, "arc_length", // which ParaView's charts take as their x axis

                        vtkTable::GetData(this->GetOutputInformation(ProfilePort))->GetRowData());
  return VLM_OK;
}
