// What the representation's settings leave for its next update.
#ifndef VoxlumeRepresentationState_h
#define VoxlumeRepresentationState_h

#include "VoxlumeColorMap.h"
#include "VoxlumeLight.h"
#include "vtkVoxlumeMapper.h"
#include "vtkVoxlumeRepresentation.h"

#include <vtkColorTransferFunction.h>
#include <vtkImageData.h>
#include <vtkMath.h>
#include <vtkPiecewiseFunction.h>
#include <vtkPolyDataMapper.h>

#include <algorithm>

struct vtkVoxlumeRepresentation::State {
  vtkNew<vtkVoxlumeMapper> Mapper;
  vtkNew<vtkPolyDataMapper> OutlineMapper;
  vtkSmartPointer<vtkDataObject> Data = vtkSmartPointer<vtkImageData>::New();
  vtkSmartPointer<vtkDataObject> Shown = Data; // another time step's, when it comes from the cache
  bool HasInput = false, FrameIsDue = false;
  bool Updating = false; // observers of the progress may call back
  unsigned long FrameObserver = 0;

  std::string Document;      // the last good one
  std::string DocumentError; // why a later one was refused
  bool DocumentErrorIsNew = false;
  std::string SceneError, ReportedError;

  bool UseColorMap = false, Skipping = true;
  vtkSmartPointer<vtkColorTransferFunction> Colors;
  vtkSmartPointer<vtkPiecewiseFunction> Opacities;
  std::string ColorMapDocument;
  vtkMTimeType ColorMapTime = 0;
  double Progress = 0, UnitDistance = 0, OpacityMapUnitDistance = 1;

  voxlume::ResampleSettings Resampling;

  vlm_pen Pen = {VLM_PROBE_NOTHING, {0, 0, 0}, 0.15};
  bool Clip = false;
  vlm_clip_plane ClipPlane = {{0, 0, 0}, {1, 0, 0}};
  std::vector<vlm_clip_plane> MoreClipPlanes;

  std::string LightPicturePath;
  voxlume::LightPicture LightPicture;

  std::string Status;

  vlm_view &View() const { return this->Mapper->View; }

  voxlume::ResampleSettings ResamplingWithCrop() const {
    voxlume::ResampleSettings settings = this->Resampling;
    settings.Crop = this->View().crop;
    std::copy_n(this->View().crop_bounds, 6, settings.CropBounds.begin());
    return settings;
  }

  // 0 leaves it to the spacing.
  double UnitDistanceInUse() const {
    if (this->UnitDistance > 0)
      return this->UnitDistance;
    return this->UseColorMap ? this->OpacityMapUnitDistance
                             : this->Mapper->Scene.Mesh().UsualSpacing();
  }

  void TakeBounds() const {
    vtkMath::UninitializeBounds(this->Mapper->GetBounds());
    if (this->Mapper->Scene.Bounds().IsValid())
      this->Mapper->Scene.Bounds().GetBounds(this->Mapper->GetBounds());
  }

  // Empty until ParaView has given the display its maps.
  const std::string &CurrentColorMap() {
    const vtkMTimeType time = this->Colors && this->Opacities
                                  ? std::max(this->Colors->GetMTime(), this->Opacities->GetMTime())
                                  : 1;
    if (time != this->ColorMapTime)
      this->ColorMapDocument = voxlume::ColorMapDocument(this->Colors, this->Opacities);
    this->ColorMapTime = time;
    return this->ColorMapDocument;
  }

  vlm_status GatherClipPlanes(vlm_job *job) {
    std::vector<vlm_clip_plane> planes = this->MoreClipPlanes;
    if (this->Clip)
      planes.insert(planes.begin(), this->ClipPlane);
    const int count = static_cast<int>(planes.size());
    this->View().clip_plane_count = std::min<int>(count, VLM_MAX_CLIP_PLANES);
    std::copy_n(planes.begin(), this->View().clip_plane_count, this->View().clip_planes);
    if (count > VLM_MAX_CLIP_PLANES)
      return vlm_fail(job, VLM_BAD_INPUT, "%d clip planes are set and only the first %d apply",
                      count, VLM_MAX_CLIP_PLANES);
    return VLM_OK;
  }
};

#endif
