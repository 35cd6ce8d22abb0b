#include "vtkVoxlumeRepresentation.h"

#include "VoxlumeColorMap.h"
#include "VoxlumeJson.h"
#include "VoxlumeLight.h"
#include "VoxlumePipeline.h"
#include "VoxlumeRanks.h"
#include "vtkVoxlumeMapper.h"

#include <vtkBoundingBox.h>
#include <vtkCamera.h>
#include <vtkColorTransferFunction.h>
#include <vtkCommand.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMath.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkOutlineSource.h>
#include <vtkPVRenderView.h>
#include <vtkPiecewiseFunction.h>
#include <vtkPolyDataMapper.h>
#include <vtkRenderer.h>
#include <vtkTransform.h>

#include <algorithm>
#include <utility>

struct vtkVoxlumeRepresentation::State {
  vtkNew<vtkVoxlumeMapper> Mapper;
  vtkNew<vtkPolyDataMapper> OutlineMapper;
  vtkSmartPointer<vtkDataObject> Data = vtkSmartPointer<vtkImageData>::New();
  vtkSmartPointer<vtkDataObject> Shown = Data; // another time step's, when it comes from the cache
  bool HasInput = false, FrameIsDue = false;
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

  vlm_pen Pen = {VLM_PROBE_NOTHING, {0, 0, 0}, 0.15};
  bool Clip = false;
  vlm_clip_plane ClipPlane = {{0, 0, 0}, {1, 0, 0}};
  std::vector<vlm_clip_plane> MoreClipPlanes;

  std::string LightPicturePath;
  voxlume::LightPicture LightPicture;

  std::string Status;

  vlm_view &View() const { return this->Mapper->View; }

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

vtkStandardNewMacro(vtkVoxlumeRepresentation);

vtkVoxlumeRepresentation::vtkVoxlumeRepresentation() : Self(new State) {
  this->Actor->SetLODMapper(this->Self->OutlineMapper);
  this->Actor->SetMapper(this->Self->Mapper);
}

vtkVoxlumeRepresentation::~vtkVoxlumeRepresentation() = default;

int vtkVoxlumeRepresentation::FillInputPortInformation(int, vtkInformation *info) {
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

int vtkVoxlumeRepresentation::RequestData(vtkInformation *request, vtkInformationVector **inputs,
                                          vtkInformationVector *outputs) {
  State &self = *this->Self;
  vtkMath::UninitializeBounds(this->DataBounds);
  self.HasInput = inputs[0]->GetNumberOfInformationObjects() == 1;
  if (self.HasInput) {
    vtkDataObject *input = vtkDataObject::GetData(inputs[0]);
    self.Data.TakeReference(input->NewInstance());
    voxlume::CopyBlocks(input, self.Data);
    self.Shown = self.Data;
    this->DataSize = input->GetActualMemorySize();
    voxlume::Job quiet; // Rendering reports any failure.
    self.Mapper->Scene.Survey(self.Data, &quiet);
    self.TakeBounds();
    std::copy_n(self.Mapper->GetBounds(), 6, this->DataBounds);
    this->OutlineSource->SetBounds(this->DataBounds);
    this->OutlineSource->Update();
  }
  // A process without the data, such as a client, shows the outline.
  this->Actor->SetEnableLOD(self.HasInput ? 0 : 1);
  return this->Superclass::RequestData(request, inputs, outputs);
}

int vtkVoxlumeRepresentation::ProcessViewRequest(vtkInformationRequestKey *request,
                                                 vtkInformation *inInfo, vtkInformation *outInfo) {
  if (!this->Superclass::ProcessViewRequest(request, inInfo, outInfo))
    return 0;
  enum { VolumePort, OutlinePort };
  if (request == vtkPVView::REQUEST_UPDATE()) {
    vtkPVRenderView::SetPiece(inInfo, this, this->Self->Data, this->DataSize, VolumePort);
    vtkPVRenderView::SetDeliverToClientAndRenderingProcesses(inInfo, this, false, false,
                                                             VolumePort);
    vtkPVRenderView::SetPiece(inInfo, this, this->OutlineSource->GetOutputDataObject(0), 0,
                              OutlinePort);
    outInfo->Set(vtkPVRenderView::NEED_ORDERED_COMPOSITING(), 1);
    // The actor's bounds follow a rotation, which the view's own transform of bounds does not.
    vtkPVRenderView::SetGeometryBounds(inInfo, this,
                                       vtkMath::AreBoundsInitialized(this->DataBounds)
                                           ? this->Actor->GetBounds()
                                           : this->DataBounds);
    vtkPVRenderView::SetRequiresDistributedRendering(inInfo, this, true);
    vtkPVRenderView::SetOrderedCompositingConfiguration(
        inInfo, this, vtkPVRenderView::USE_BOUNDS_FOR_REDISTRIBUTION);
  } else if (request == vtkPVView::REQUEST_UPDATE_LOD()) {
    vtkPVRenderView::SetRequiresDistributedRenderingLOD(inInfo, this, true);
  } else if (request == vtkPVView::REQUEST_RENDER()) {
    this->Self->OutlineMapper->SetInputConnection(
        vtkPVRenderView::GetPieceProducer(inInfo, this, OutlinePort));
    this->Self->Shown = vtkPVRenderView::GetPiece(inInfo, this, VolumePort);
    this->UpdateScene(true);
    this->Self->FrameIsDue = this->Self->HasInput;
  }
  return 1;
}

// Only now does every rank have the camera. A frame that ParaView did not ask of all ranks, such as
// a window's own, must not wait for them.
void vtkVoxlumeRepresentation::BeginFrame(vtkObject *renderer, unsigned long, void *) {
  if (std::exchange(this->Self->FrameIsDue, false))
    this->Self->Mapper->Confer(vtkRenderer::SafeDownCast(renderer), this->Actor);
}

void vtkVoxlumeRepresentation::Prepare() {
  if (this->GetNeedsUpdate())
    this->Update();
  this->UpdateScene(true);
}

void vtkVoxlumeRepresentation::UpdateScene(bool report) {
  State &self = *this->Self;
  if (!self.HasInput)
    return;
  if (self.DocumentErrorIsNew && vlm_rank(voxlume::AllRanks()) == 0)
    vtkErrorMacro("Voxlume: " << self.DocumentError);
  self.DocumentErrorIsNew = false;

  voxlume::SceneRequest request;
  request.Data = self.Shown;
  request.MainArray = voxlume::SelectedArray(this, 0);
  if (self.Colors && self.Colors->GetVectorMode() == vtkScalarsToColors::COMPONENT)
    request.MainArray.Component = self.Colors->GetVectorComponent();
  request.Document = self.UseColorMap ? self.CurrentColorMap() : self.Document;
  request.Progress = self.Progress;
  request.Skipping = self.Skipping;
  request.Pen = self.Pen;
  vtkNew<vtkTransform> placement;
  placement->SetMatrix(this->Actor->GetMatrix());
  request.Pen.position = vlm_vec_from(placement->GetLinearInverse()->TransformDoublePoint(
      self.Pen.position.x, self.Pen.position.y, self.Pen.position.z));
  const bool asStock = self.UseColorMap && self.UnitDistance <= 0;
  self.View().unit_distance = asStock ? self.OpacityMapUnitDistance : self.UnitDistance;

  voxlume::Job job(this);
  job.threads = self.Mapper->Threads;
  vlm_status status = self.Mapper->Scene.Update(request, &job);
  if (status == VLM_OK)
    status = self.GatherClipPlanes(&job);
  if (status == VLM_OK)
    status = self.LightPicture.Load(self.LightPicturePath, &job);
  self.View().lighting.picture = self.LightPicture.Get();
  // A lasting fault is reported once, not with every frame.
  if (report && std::exchange(self.ReportedError, job.message) != job.message)
    voxlume::Report(this, vlm_rank(voxlume::AllRanks()) == 0 ? status : VLM_OK, job);
  self.SceneError = job.message;
  self.TakeBounds();
}

std::string vtkVoxlumeRepresentation::Answer(const char *question) {
  State &self = *this->Self;
  if (this->GetNeedsUpdate())
    this->Update();
  // A fault goes into the answer instead.
  this->UpdateScene(false);
  voxlume::Scene &scene = self.Mapper->Scene;
  voxlume::Job job;
  job.threads = self.Mapper->Threads;
  auto *view = vtkPVRenderView::SafeDownCast(this->GetView());
  if (!view || !scene.IsReady() ||
      (vlm_question_reads_voxels(question) && scene.RestoreVoxels(&job) != VLM_OK)) {
    const std::string cause = self.SceneError + job.message;
    return voxlume::TakeText(json_pack(
        "{so}", "error", voxlume::JsonString(cause.empty() ? "the display has no data" : cause)));
  }
  // The view's clipping range is only as fresh as its last frame.
  vtkNew<vtkCamera> camera;
  camera->DeepCopy(view->GetActiveCamera());
  double far = 0;
  if (scene.Bounds().IsValid()) {
    const vtkBoundingBox box(this->Actor->GetBounds());
    far = 2 * (box.GetDiagonalLength() +
               vlm_distance(vlm_vec_from(camera->GetPosition()), vlm_vec_from(box.GetMinPoint())));
  }
  vlm_reduce(scene.Team(), VLM_MAX_DOUBLE, &far, 1, &job);
  camera->SetClippingRange(1e-3 * far, far);
  vlm_view square = self.Mapper->ViewThrough(camera, this->Actor, 1);
  vlm_share_camera(scene.Team(), &square, &job);
  const vlm_subject subject = scene.Subject(square);
  char *text = vlm_answer(&subject, question, &job);
  std::string answer = text ? text : R"({"error": "there is no memory for the answer"})";
  std::free(text);
  return answer;
}

const char *vtkVoxlumeRepresentation::GetStatus() {
  State &self = *this->Self;
  self.Status =
      self.Mapper->Describe(self.SceneError.empty() ? self.DocumentError : self.SceneError);
  return self.Status.c_str();
}

const char *vtkVoxlumeRepresentation::GetEffectiveFunction() {
  return this->Self->Mapper->Scene.EffectiveDocument().c_str();
}

bool vtkVoxlumeRepresentation::AddToView(vtkView *view) {
  auto *renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView)
    return false;
  renderView->GetRenderer()->AddActor(this->Actor);
  // After ParaView's own observer, which brings the camera.
  this->Self->FrameObserver = renderView->GetRenderer()->AddObserver(
      vtkCommand::StartEvent, this, &vtkVoxlumeRepresentation::BeginFrame, -1);
  return this->Superclass::AddToView(view);
}

bool vtkVoxlumeRepresentation::RemoveFromView(vtkView *view) {
  auto *renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView)
    return false;
  renderView->GetRenderer()->RemoveActor(this->Actor);
  renderView->GetRenderer()->RemoveObserver(this->Self->FrameObserver);
  return this->Superclass::RemoveFromView(view);
}

void vtkVoxlumeRepresentation::SetVisibility(bool visible) {
  this->Superclass::SetVisibility(visible);
  // A hidden display gives its memory back.
  if (!visible) {
    this->Self->Mapper->Scene.Release();
    this->Self->Mapper->ReleaseGraphicsResources(nullptr);
  }
}

void vtkVoxlumeRepresentation::SetTransferFunction(const char *document) {
  State &self = *this->Self;
  voxlume::Job job;
  vlm_document parsed = vlm_document_default();
  const char *text = document ? document : "";
  self.DocumentErrorIsNew = vlm_document_parse(text, &parsed, &job) != VLM_OK;
  vlm_document_release(&parsed);
  self.DocumentError.clear();
  if (self.DocumentErrorIsNew)
    self.DocumentError =
        std::string("the transfer function was refused and the last good one stays: ") +
        job.message;
  else
    self.Document = text;
}

void vtkVoxlumeRepresentation::SetColorMap(vtkColorTransferFunction *colors) {
  this->Self->Colors = colors;
  this->Self->ColorMapTime = 0;
}

void vtkVoxlumeRepresentation::SetOpacityMap(vtkPiecewiseFunction *opacities) {
  this->Self->Opacities = opacities;
  this->Self->ColorMapTime = 0;
}

void vtkVoxlumeRepresentation::SetClassification(int useColorMap) {
  this->Self->UseColorMap = useColorMap != 0;
}
void vtkVoxlumeRepresentation::SetOpacityMapUnitDistance(double distance) {
  this->Self->OpacityMapUnitDistance = distance;
}
void vtkVoxlumeRepresentation::SetSamplesPerVoxel(double rate) {
  this->Self->View().samples_per_voxel = rate;
}
void vtkVoxlumeRepresentation::SetUnitDistance(double distance) {
  this->Self->UnitDistance = distance;
}
void vtkVoxlumeRepresentation::SetTraversalProgress(double progress) {
  this->Self->Progress = progress;
}
void vtkVoxlumeRepresentation::SetSkipEmptySpace(bool skip) {
  this->Self->Skipping = skip;
}
void vtkVoxlumeRepresentation::SetBackend(int kind) {
  this->Self->Mapper->RequestedBackend = static_cast<voxlume::BackendKind>(vlm_clampi(kind, 0, 2));
}
void vtkVoxlumeRepresentation::SetInstructionSet(int limit) {
  this->Self->Mapper->InstructionSet =
      static_cast<vlm_instruction_set>(vlm_clampi(limit, VLM_WIDEST, VLM_AVX512));
}
void vtkVoxlumeRepresentation::SetThreads(int threads) {
  this->Self->Mapper->Threads = static_cast<int>(vlm_clampi(threads, 0, 1024));
}
void vtkVoxlumeRepresentation::SetVideoMemoryBudget(double mebibytes) {
  this->Self->Mapper->VideoBudget = mebibytes * (1 << 20);
}
void vtkVoxlumeRepresentation::SetInteractiveFrameRate(double rate) {
  this->Self->Mapper->InteractiveFrameRate = rate;
}
void vtkVoxlumeRepresentation::SetShade(bool shade) {
  this->Self->View().lighting.shade = shade;
}
void vtkVoxlumeRepresentation::SetLightFollowsCamera(bool follows) {
  this->Self->View().lighting.follows_camera = follows;
}
void vtkVoxlumeRepresentation::SetAmbient(double ambient) {
  this->Self->View().lighting.ambient = ambient;
}
void vtkVoxlumeRepresentation::SetDiffuse(double diffuse) {
  this->Self->View().lighting.diffuse = diffuse;
}
void vtkVoxlumeRepresentation::SetSpecular(double specular) {
  this->Self->View().lighting.specular = specular;
}
void vtkVoxlumeRepresentation::SetSpecularPower(double power) {
  this->Self->View().lighting.specular_power = power;
}
void vtkVoxlumeRepresentation::SetClip(bool clip) {
  this->Self->Clip = clip;
}
void vtkVoxlumeRepresentation::ClearClipPlanes() {
  this->Self->MoreClipPlanes.clear();
}
void vtkVoxlumeRepresentation::SetCrop(bool crop) {
  this->Self->View().crop = crop;
}

namespace {
void Assign(double *target, std::initializer_list<double> values) {
  std::copy(values.begin(), values.end(), target);
}
} // namespace

void vtkVoxlumeRepresentation::SetLightDirection(double x, double y, double z) {
  Assign(this->Self->View().lighting.direction, {x, y, z});
}
void vtkVoxlumeRepresentation::SetClipOrigin(double x, double y, double z) {
  Assign(this->Self->ClipPlane.origin, {x, y, z});
}
void vtkVoxlumeRepresentation::SetClipNormal(double x, double y, double z) {
  Assign(this->Self->ClipPlane.normal, {x, y, z});
}

void vtkVoxlumeRepresentation::AddClipPlane(double x, double y, double z, double normalX,
                                            double normalY, double normalZ) {
  this->Self->MoreClipPlanes.push_back({{x, y, z}, {normalX, normalY, normalZ}});
}

void vtkVoxlumeRepresentation::SetCropBounds(double x0, double x1, double y0, double y1, double z0,
                                             double z1) {
  Assign(this->Self->View().crop_bounds, {x0, x1, y0, y1, z0, z1});
}

void vtkVoxlumeRepresentation::SetLightKind(int kind) {
  this->Self->View().lighting.kind =
      static_cast<vlm_light_kind>(vlm_clampi(kind, VLM_DIRECTIONAL, VLM_SPOT));
}
void vtkVoxlumeRepresentation::SetLightAutomaticPosition(bool automatic) {
  this->Self->View().lighting.automatic_position = automatic;
}
void vtkVoxlumeRepresentation::SetLightPosition(double x, double y, double z) {
  Assign(this->Self->View().lighting.position, {x, y, z});
}
void vtkVoxlumeRepresentation::SetLightConeAngle(double degrees) {
  this->Self->View().lighting.cone_angle = degrees;
}
void vtkVoxlumeRepresentation::SetLightColor(double red, double green, double blue) {
  Assign(this->Self->View().lighting.color, {red, green, blue});
}
void vtkVoxlumeRepresentation::SetLightPicture(const char *path) {
  this->Self->LightPicturePath = path ? path : "";
}
void vtkVoxlumeRepresentation::SetViewLight(vtkLight *light) {
  this->Self->Mapper->ViewLight = light;
}
void vtkVoxlumeRepresentation::SetShadows(bool shadows) {
  this->Self->View().lighting.shadows = shadows;
}
void vtkVoxlumeRepresentation::SetShadowStrength(double strength) {
  this->Self->View().lighting.shadow_strength = strength;
}
void vtkVoxlumeRepresentation::SetShadowSoftness(double softness) {
  this->Self->View().lighting.softness = softness;
}
void vtkVoxlumeRepresentation::SetGeometryCastsShadows(bool casts) {
  this->Self->Mapper->GeometryCastsShadows = casts;
}
void vtkVoxlumeRepresentation::SetSliceOpacity(double opacity) {
  this->Self->Mapper->SliceOpacity = opacity;
}
void vtkVoxlumeRepresentation::SetProbePosition(double x, double y, double z) {
  this->Self->Pen.position = vlm_vec(x, y, z);
}
void vtkVoxlumeRepresentation::SetProbeFeature(int shape) {
  this->Self->Pen.shape =
      static_cast<vlm_probe_shape>(vlm_clampi(shape, VLM_PROBE_NOTHING, VLM_PROBE_GAUSSIAN_PEAK));
}
void vtkVoxlumeRepresentation::SetProbeSize(double size) {
  this->Self->Pen.size = size;
}
