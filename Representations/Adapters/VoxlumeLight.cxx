#include "VoxlumeLight.h"

#include "vlm_packed.h"

#include <vtkDataArray.h>
#include <vtkImageData.h>
#include <vtkImageReader2.h>
#include <vtkImageReader2Factory.h>
#include <vtkInformation.h>
#include <vtkLight.h>
#include <vtkLightCollection.h>
#include <vtkPointData.h>
#include <vtkRenderer.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtksys/SystemTools.hxx>

#include <algorithm>

namespace voxlume {
namespace {
constexpr int LongestSide = 4096;
} // namespace

vlm_status LightPicture::Load(const std::string &path, vlm_job *job) {
  const long time = path.empty() ? 0 : vtksys::SystemTools::ModifiedTime(path);
  if (path == this->Path && time == this->Time && !this->Bytes.empty())
    return VLM_OK;
  this->Path = path;
  this->Time = time;
  this->Bytes.clear();
  if (path.empty())
    return VLM_OK;
  if (!vtksys::SystemTools::FileExists(path, true))
    return vlm_fail(job, VLM_BAD_INPUT, "the light's picture %s does not exist", path.c_str());
  const auto reader =
      vtk::TakeSmartPointer(vtkImageReader2Factory::CreateImageReader2(path.c_str()));
  if (!reader)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the light's picture %s is not a PNG, JPEG, TIFF or BMP file", path.c_str());
  reader->SetFileName(path.c_str());
  reader->UpdateInformation();
  const int *extent =
      reader->GetOutputInformation(0)->Get(vtkStreamingDemandDrivenPipeline::WHOLE_EXTENT());
  if (!extent || extent[1] - extent[0] >= LongestSide || extent[3] - extent[2] >= LongestSide ||
      extent[5] > extent[4])
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the light's picture %s must be flat and at most %d pixels a side",
                    path.c_str(), LongestSide);
  reader->Update();
  vtkDataArray *pixels = reader->GetOutput()->GetPointData()->GetScalars();
  if (!pixels || pixels->GetNumberOfTuples() == 0)
    return vlm_fail(job, VLM_BAD_INPUT, "the light's picture %s is damaged", path.c_str());

  this->Width = reader->GetOutput()->GetDimensions()[0];
  this->Height = reader->GetOutput()->GetDimensions()[1];
  this->Bytes.resize(4 * static_cast<size_t>(this->Width) * (this->Height + 1) + VLM_PADDING);
  const bool real = pixels->GetDataType() == VTK_FLOAT || pixels->GetDataType() == VTK_DOUBLE;
  const double gain = 255 / (real ? 1 : pixels->GetDataTypeMax());
  const bool grey = pixels->GetNumberOfComponents() < 3;
  for (vtkIdType pixel = 0; pixel < pixels->GetNumberOfTuples(); ++pixel)
    for (int channel = 0; channel < 3; ++channel)
      this->Bytes[4 * pixel + channel] = static_cast<uint8_t>(
          vlm_clamp(pixels->GetComponent(pixel, grey ? 0 : channel) * gain + 0.5, 0, 255));
  return VLM_OK;
}

void FollowLight(vtkLight *light, vlm_settings &settings) {
  double target[3];
  light->GetTransformedPosition(settings.light_position);
  light->GetTransformedFocalPoint(target);
  settings.light_follows_camera = settings.light_automatic_position = false;
  settings.light_cone_angle = light->GetConeAngle();
  if (light->GetPositional())
    settings.light_kind = settings.light_cone_angle < 90 ? VLM_SPOT : VLM_POINT;
  else
    settings.light_kind = VLM_DIRECTIONAL;
  for (int i = 0; i < 3; ++i) {
    settings.light_direction[i] = target[i] - settings.light_position[i];
    settings.light_color[i] =
        light->GetSwitch() ? light->GetDiffuseColor()[i] * light->GetIntensity() : 0;
  }
}

void FollowLights(vtkRenderer *renderer, vlm_view &view) {
  renderer->UpdateLightsGeometryToFollowCamera();
  std::vector<vtkLight *> lights;
  vtkCollectionSimpleIterator iterator;
  renderer->GetLights()->InitTraversal(iterator);
  while (vtkLight *light = renderer->GetLights()->GetNextLight(iterator))
    if (light->GetSwitch())
      lights.push_back(light);
  std::stable_sort(lights.begin(), lights.end(),
                   [](vtkLight *a, vtkLight *b) { return a->GetIntensity() > b->GetIntensity(); });
  if (!lights.empty())
    FollowLight(lights.front(), view.settings);
  for (size_t i = 1; i < std::min<size_t>(lights.size(), VLM_LAMPS); ++i) {
    vlm_settings own = view.settings;
    FollowLight(lights[i], own);
    view.view_lamps[i - 1] = {static_cast<vlm_light_kind>(own.light_kind),
                              vlm_vec_from(own.light_direction),
                              vlm_vec_from(own.light_position),
                              vlm_vec_from(own.light_color),
                              own.light_cone_angle,
                              false};
  }
}

} // namespace voxlume
