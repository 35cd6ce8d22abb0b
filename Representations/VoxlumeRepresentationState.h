// The representation's private state. Its setters store values here, and its next update reads
// them.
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
  vtkSmartPointer<vtkDataObject> Shown = Data; // differs when a time step comes from the cache
  bool HasInput = false, FrameIsDue = false;
  bool Updating = false; // progress observers may call back during an update
  unsigned long FrameObserver = 0;

  std::string Document;      // the last good one
  std::string DocumentError; // why a later one was refused
  bool DocumentErrorIsNew = false;
  std::string SceneError, ReportedError;

  vlm_settings Settings = vlm_default_settings(); // as the properties give them
  voxlume::ColorMaps Maps;
  voxlume::ArrayChoice OpacityArray;

  std::vector<vlm_clip_plane> MoreClipPlanes;

  std::string LightPicturePath;
  voxlume::LightPicture LightPicture;

  std::string Status, EffectiveFunction;

  vlm_view &View() const { return this->Mapper->View; }

  bool UsesColorMap() const { return this->Settings.classification != 0; }

  voxlume::ResampleSettings ResamplingWithCrop() const {
    voxlume::ResampleSettings resampling;
    resampling.Budget = 1e6 * this->Settings.resample_budget;
    std::copy_n(this->Settings.resample_dimensions, 3, resampling.Dimensions.begin());
    resampling.Crop = this->Settings.crop;
    std::copy_n(this->View().crop_bounds, 6, resampling.CropBounds.begin());
    return resampling;
  }

  // Gives the mapper the settings, with each choice in its range and with the unit distance in use.
  void PassOnSettings() const {
    vlm_settings &passed = this->View().settings = this->Settings;
    const auto limit = [](int &choice, int last) { choice = std::max(0, std::min(choice, last)); };
    limit(passed.backend, static_cast<int>(voxlume::BackendKind::CPU));
    limit(passed.instruction_set, VLM_AVX512);
    limit(passed.threads, 1024);
    limit(passed.light_kind, VLM_SPOT);
    limit(passed.probe_feature, VLM_PROBE_GAUSSIAN_PEAK);
    limit(passed.interpolation, VLM_CUBIC);
    limit(passed.blend_mode, VLM_AVERAGE);
    // There is nothing between two categories.
    if (this->UsesColorMap() && this->Maps.HasCategories())
      passed.interpolation = VLM_NEAREST;
    if (!(passed.unit_distance > 0))
      passed.unit_distance = this->UsesColorMap() ? passed.opacity_map_unit_distance
                                                  : this->Mapper->Scene.Mesh().UsualSpacing();
  }

  void TakeBounds() const {
    vtkMath::UninitializeBounds(this->Mapper->GetBounds());
    if (this->Mapper->Scene.Bounds().IsValid())
      this->Mapper->Scene.Bounds().GetBounds(this->Mapper->GetBounds());
  }

  // With a separate opacity array that is the main one, because its surfaces are the ones to shade.
  void ChooseFunction(voxlume::SceneRequest &request) {
    vtkColorTransferFunction *colors = this->Maps.Colors;
    if (colors && colors->GetVectorMode() == vtkScalarsToColors::COMPONENT)
      request.MainArray.Component = colors->GetVectorComponent();
    request.Document = this->Document;
    if (!this->UsesColorMap())
      return;
    const bool separate = this->Settings.use_opacity_array && !this->OpacityArray.Name.empty();
    request.Document = this->Maps.Document(separate ? request.MainArray : voxlume::ArrayChoice());
    if (separate) {
      request.MainArray = this->OpacityArray;
      request.MainArray.Component = this->Settings.opacity_array_component;
    }
  }

  // Fails with what Color Map cannot honour. The rest is drawn all the same.
  vlm_status CheckColorMap(vlm_job *job) const {
    if (!this->UsesColorMap())
      return VLM_OK;
    if (this->Settings.use_2d_map)
      return vlm_fail(
          job, VLM_BAD_INPUT,
          "Color Map ignores the 2D transfer function; turn Use Transfer 2D off, or draw "
          "its boxes in the Voxlume editor");
    if (!this->Settings.map_scalars)
      return vlm_fail(job, VLM_BAD_INPUT,
                      "Color Map always maps the scalars; set Classification to Features to see "
                      "the data's own colours");
    const std::string &loss = this->Maps.Loss();
    return loss.empty() ? VLM_OK : vlm_fail(job, VLM_BAD_INPUT, "%s", loss.c_str());
  }

  static vlm_clip_plane BackOfSlab(vlm_clip_plane plane, double thickness) {
    vtkMath::Normalize(plane.normal);
    for (int axis = 0; axis < 3; ++axis) {
      plane.origin[axis] -= thickness * plane.normal[axis];
      plane.normal[axis] *= -1;
    }
    return plane;
  }

  vlm_status GatherClipPlanes(vlm_job *job) {
    std::vector<vlm_clip_plane> planes = this->MoreClipPlanes;
    if (this->Settings.clip) {
      planes.emplace(planes.begin());
      std::copy_n(this->Settings.clip_origin, 3, planes.front().origin);
      std::copy_n(this->Settings.clip_normal, 3, planes.front().normal);
      if (this->Settings.slab_thickness > 0)
        planes.insert(planes.begin() + 1,
                      BackOfSlab(planes.front(), this->Settings.slab_thickness));
    }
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
