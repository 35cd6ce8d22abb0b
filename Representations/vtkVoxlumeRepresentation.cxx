#include "vtkVoxlumeRepresentation.h"

#include "VoxlumeDisplayData.h"
#include "VoxlumeJson.h"
#include "VoxlumePipeline.h"
#include "VoxlumeRanks.h"
#include "VoxlumeRepresentationState.h"
#include "VoxlumeViewProps.h"
#include "vlm_questions.h"

#include <vtkBoundingBox.h>
#include <vtkCamera.h>
#include <vtkCommand.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkMatrix4x4.h>
#include <vtkObjectFactory.h>
#include <vtkOutlineSource.h>
#include <vtkPVRenderView.h>
#include <vtkProcessModule.h>
#include <vtkRenderer.h>
#include <vtkTransform.h>
#include <vtkVolumeProperty.h>

#include <algorithm>
#include <utility>

vtkStandardNewMacro(vtkVoxlumeRepresentation);

vtkVoxlumeRepresentation::vtkVoxlumeRepresentation() : Self(new State) {
  this->Actor->SetLODMapper(this->Self->OutlineMapper);
  this->Actor->SetMapper(this->Self->Mapper);
  // The mapper ignores this, but ParaView 6.1's ambient occlusion refuses a volume without it.
  this->Actor->GetProperty()->ShadeOn();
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
    this->FindBounds();
  }
  // A process without the data, such as a client, shows the outline.
  this->Actor->SetEnableLOD(self.HasInput ? 0 : 1);
  return this->Superclass::RequestData(request, inputs, outputs);
}

void vtkVoxlumeRepresentation::FindBounds() {
  State &self = *this->Self;
  voxlume::Job quiet; // Rendering reports any failure.
  self.Mapper->Scene.FindLayout(self.Shown, self.ResamplingWithCrop(), &quiet);
  self.TakeBounds();
  std::copy_n(self.Mapper->GetBounds(), 6, this->DataBounds);
  this->OutlineSource->SetBounds(this->DataBounds);
  this->OutlineSource->Update();
}

int vtkVoxlumeRepresentation::ProcessViewRequest(vtkInformationRequestKey *request,
                                                 vtkInformation *inInfo, vtkInformation *outInfo) {
  if (!this->Superclass::ProcessViewRequest(request, inInfo, outInfo))
    return 0;
  enum { VolumePort, OutlinePort };
  // A client waits for the server's picture with its own frame half drawn, and painting a progress
  // bar then corrupts its OpenGL state. So a server does the long work during the update, and
  // reports no progress while it renders.
  const bool onServer = vtkProcessModule::GetProcessType() == vtkProcessModule::PROCESS_SERVER;
  if (request == vtkPVView::REQUEST_UPDATE()) {
    // The partitions of a resampled mesh change with the crop box and the resolution.
    if (this->Self->HasInput && !this->Self->Updating)
      this->FindBounds();
    if (onServer)
      this->UpdateScene(ShowProgress);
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
    this->UpdateScene(onServer ? ShowErrors : ShowErrors | ShowProgress);
    this->Self->FrameIsDue = this->Self->HasInput;
  }
  return 1;
}

// The ranks confer here, because only now does each have the camera. A frame that ParaView did not
// request from all ranks, such as a window's own repaint, must not wait for the others.
void vtkVoxlumeRepresentation::BeginFrame(vtkObject *renderer, unsigned long, void *) {
  if (std::exchange(this->Self->FrameIsDue, false))
    this->Self->Mapper->Confer(vtkRenderer::SafeDownCast(renderer), this->Actor);
}

void vtkVoxlumeRepresentation::Prepare() {
  if (this->GetNeedsUpdate())
    this->Update();
  this->UpdateScene(ShowErrors | ShowProgress);
}

void vtkVoxlumeRepresentation::UpdateScene(int shown) {
  State &self = *this->Self;
  if (!self.HasInput || self.Updating)
    return;
  if (self.DocumentErrorIsNew && vlm_rank(voxlume::AllRanks()) == 0)
    vtkErrorMacro("Voxlume: " << self.DocumentError);
  self.DocumentErrorIsNew = false;

  voxlume::SceneRequest request;
  request.Data = self.Shown;
  self.Mapper->Data = self.Shown;
  request.Resampling = self.ResamplingWithCrop();
  request.MainArray = voxlume::SelectedArray(this, 0);
  self.ChooseFunction(request);
  self.PassOnSettings();
  const vlm_settings &settings = self.View().settings;
  request.Progress = settings.traversal_progress;
  request.Smoothing = vlm_clamp(settings.smoothing, 0, INFINITY);
  request.Interpolation = settings.interpolation;
  request.BlendMode = static_cast<vlm_blend_mode>(settings.blend_mode);
  request.Skipping = settings.skip_empty_space;
  vtkNew<vtkTransform> placement;
  placement->SetMatrix(this->Actor->GetMatrix());
  request.Pen = {
      static_cast<vlm_probe_shape>(settings.probe_feature),
      vlm_vec_from(placement->GetLinearInverse()->TransformDoublePoint(settings.probe_position)),
      settings.probe_size, settings.probe_opacity};
  request.PenLayer = settings.probe_layer;

  voxlume::Job job(shown & ShowProgress ? this : nullptr);
  job.threads = self.View().settings.threads;
  self.Updating = true;
  vlm_status status = self.Mapper->Scene.Update(request, &job);
  self.Updating = false;
  self.PassOnSettings(); // again, since the unit distance of a mesh is known only now
  if (status == VLM_OK)
    status = self.GatherClipPlanes(&job);
  if (status == VLM_OK)
    status = self.LightPicture.Load(self.LightPicturePath, &job);
  if (status == VLM_OK)
    status = self.CheckColorMap(&job);
  if (status == VLM_OK && voxlume::IsRayTraced(vtkPVRenderView::SafeDownCast(this->GetView())))
    status = vlm_fail(&job, VLM_BAD_INPUT,
                      "the view's ray tracer cannot draw Voxlume; turn off the view's Enable Ray "
                      "Tracing, or choose the Volume representation");
  self.View().light_picture = self.LightPicture.Get();
  // A lasting fault is reported once, not with every frame.
  if (shown & ShowErrors && std::exchange(self.ReportedError, job.message) != job.message)
    voxlume::Report(this, vlm_rank(voxlume::AllRanks()) == 0 ? status : VLM_OK, job);
  self.SceneError = job.message;
  self.TakeBounds();
}

std::string vtkVoxlumeRepresentation::Answer(const char *question) {
  State &self = *this->Self;
  if (self.Updating)
    return R"({"error": "the display is in the middle of an update"})";
  if (this->GetNeedsUpdate())
    this->Update();
  // Errors are not shown here, because they go into the answer.
  this->UpdateScene(ShowProgress);
  voxlume::Scene &scene = self.Mapper->Scene;
  voxlume::Job job;
  job.threads = self.View().settings.threads;
  auto *view = vtkPVRenderView::SafeDownCast(this->GetView());
  if (!view || !scene.IsReady()) {
    const std::string &cause = self.SceneError;
    return voxlume::TakeText(json_pack(
        "{so}", "error", voxlume::JsonString(cause.empty() ? "the display has no data" : cause)));
  }
  // The view's clipping range is only as fresh as its last frame.
  vtkNew<vtkCamera> camera;
  camera->DeepCopy(view->GetActiveCamera());
  double farthest = 0;
  if (scene.Bounds().IsValid()) {
    const vtkBoundingBox box(this->Actor->GetBounds());
    farthest = 2 * (box.GetDiagonalLength() + vlm_distance(vlm_vec_from(camera->GetPosition()),
                                                           vlm_vec_from(box.GetMinPoint())));
  }
  vlm_reduce(scene.Team(), VLM_MAX_DOUBLE, &farthest, 1, &job);
  camera->SetClippingRange(1e-3 * farthest, farthest);
  vlm_view square = self.Mapper->ViewThrough(camera, this->Actor, 1);
  vlm_broadcast_camera(scene.Team(), &square, &job);
  std::vector<vlm_subject> subjects;
  for (const auto &layer : scene.Layers())
    subjects.push_back(layer->Subject(square, scene.IsDrawn(*layer)));
  voxlume::DisplayData data(self.Shown, scene.Image(), voxlume::SelectedArray(this, 0),
                            square.settings.unit_distance);
  char *text =
      vlm_answer(subjects.data(), static_cast<int>(subjects.size()), data.Get(), question, &job);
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
  this->Self->EffectiveFunction = this->Self->Mapper->Scene.EffectiveDocument();
  return this->Self->EffectiveFunction.c_str();
}

bool vtkVoxlumeRepresentation::AddToView(vtkView *view) {
  auto *renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView)
    return false;
  renderView->GetRenderer()->AddActor(this->Actor);
  renderView->RegisterPropForHardwareSelection(this, this->Actor);
  // The low priority runs this after ParaView's own observer, which delivers the camera.
  this->Self->FrameObserver = renderView->GetRenderer()->AddObserver(
      vtkCommand::StartEvent, this, &vtkVoxlumeRepresentation::BeginFrame, -1);
  return this->Superclass::AddToView(view);
}

bool vtkVoxlumeRepresentation::RemoveFromView(vtkView *view) {
  auto *renderView = vtkPVRenderView::SafeDownCast(view);
  if (!renderView)
    return false;
  renderView->GetRenderer()->RemoveActor(this->Actor);
  renderView->UnRegisterPropForHardwareSelection(this, this->Actor);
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
