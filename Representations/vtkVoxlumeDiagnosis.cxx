#include "vtkVoxlumeDiagnosis.h"

#include "VoxlumeJson.h"
#include "vlm_phantom.h"
#include "vlm_settings.h"

#include <vtkCommand.h>
#include <vtkImageData.h>
#include <vtkObjectFactory.h>
#include <vtkPVVersion.h>
#include <vtkPVView.h>
#include <vtkRenderWindow.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMViewProxy.h>
#include <vtksys/SystemInformation.hxx>

#include <cmath>
#include <iomanip>
#include <locale>
#include <map>
#include <sstream>
#include <vector>

namespace {

using Proxy = vtkSmartPointer<vtkSMProxy>;
using Values = std::map<std::string, std::vector<double>>;

// Right pictures agree to 33 dB or more. Those of a faulty driver seldom reach 20.
constexpr double LeastAgreement = 28;

struct Trial {
  const char *Name;
  vlm_phantom_kind Phantom;
  const char *Array, *Document;
  double BallOpacity; // 0 for no ball
  Values Settings;
};

const char *const Fog = R"({"voxlume": 1, "features": [
  {"shape": "curve", "points": [[90, 0], [240, 0.4]], "color": [1, 0.8, 0.6]}]})";
const char *const Effects = R"({"voxlume": 1,
  "features": [{"shape": "curve", "points": [[30, 0], [80, 0.1]], "color": [0.5, 0.7, 1]}],
  "focus": {"points": [[16, 16, 16]], "radius": 24},
  "traversals": [
    {"array": "Pressure", "start": 0.5, "length": 60, "features": [{"shape": "box", "color": [1, 0.3, 0.2]}]},
    {"array": "Temperature", "start": 0.8, "length": 4, "features": [{"shape": "box", "opacity": 0.3}]}]})";

std::vector<Trial> Trials() {
  const Values shadows = {{"VoxlumeShadows", {1}}};
  return {{"Default function", VLM_TOOTH, "Density", "", 0, {}},
          {"Cut, with opaque geometry", VLM_TOOTH, "Density", Fog, 1, {{"VoxlumeClip", {1}}}},
          {"Cubic, translucent ball",
           VLM_TOOTH,
           "Density",
           Fog,
           0.5,
           {{"VoxlumeInterpolation", {VLM_CUBIC}}}},
          {"Shadows", VLM_TOOTH, "Density", Fog, 0, shadows},
          {"Shadows, translucent ball", VLM_TOOTH, "Density", Fog, 0.5, shadows},
          {"Soft spotlight",
           VLM_TOOTH,
           "Density",
           Fog,
           1,
           {{"VoxlumeShadows", {1}}, {"VoxlumeShadowSoftness", {0.5}}, {"VoxlumeLightKind", {2}}}},
          {"Colours from the data", VLM_RGB, "RGB", "", 0, {}},
          {"Traversals and focus", VLM_MULTIVARIATE, "Humidity", Effects, 0, {}}};
}

void Set(vtkSMProxy *proxy, const Values &values) {
  for (const auto &value : values)
    for (unsigned i = 0; i < value.second.size(); ++i)
      vtkSMPropertyHelper(proxy, value.first.c_str()).Set(i, value.second[i]);
  proxy->UpdateVTKObjects();
}

vtkSMSessionProxyManager *Proxies() {
  return vtkSMProxyManager::GetProxyManager()->GetActiveSessionProxyManager();
}

// It is not registered, so no panel, state or trace sees it.
Proxy NewProxy(const char *group, const char *name, const Values &values) {
  auto proxy = Proxy::Take(Proxies()->NewProxy(group, name));
  Set(proxy, values);
  return proxy;
}

Proxy NewHiddenView() {
  // The GUI's kind of window draws only inside a widget.
  const bool generic = vtkPVView::GetUseGenericOpenGLRenderWindow();
  vtkPVView::SetUseGenericOpenGLRenderWindow(false);
  Proxy view = NewProxy("views", "RenderView",
                        {{"ViewSize", {96, 96}},
                         {"OrientationAxesVisibility", {0}},
                         {"UseColorPaletteForBackground", {0}},
                         {"Background", {0, 0, 0}},
                         {"UseFXAA", {0}},
                         {"CameraPosition", {-30, -45, 40}},
                         {"CameraFocalPoint", {16, 16, 16}},
                         {"CameraViewUp", {0, 0, 1}}});
  vtkPVView::SetUseGenericOpenGLRenderWindow(generic);
  vtkSMViewProxy::SafeDownCast(view)->GetRenderWindow()->SetOffScreenRendering(1);
  return view;
}

Proxy Show(vtkSMProxy *view, vtkSMProxy *source, const char *kind, const Values &values) {
  auto display = Proxy::Take(Proxies()->NewProxy("representations", kind));
  vtkSMPropertyHelper(display, "Input").Set(source);
  Set(display, values);
  vtkSMPropertyHelper(view, "Representations").Add(display);
  view->UpdateVTKObjects();
  return display;
}

class Picture {
public:
  Picture(vtkSMProxy *view, vtkSMProxy *display, const char *backend) {
    vtkSMPropertyHelper(display, "VoxlumeBackend").Set(backend);
    display->UpdateVTKObjects();
    this->Pixels.TakeReference(vtkSMViewProxy::SafeDownCast(view)->CaptureWindow(1));
    display->UpdatePropertyInformation();
    this->Status = vtkSMPropertyHelper(display, "VoxlumeStatus").GetAsString();
  }

  // One entry of the display's status, as text.
  std::string operator[](const char *key) const {
    json_t *status = json_loads(this->Status.c_str(), 0, nullptr),
           *value = json_object_get(status, key);
    std::string text =
        json_is_string(value) ? json_string_value(value) : voxlume::TakeText(json_incref(value));
    json_decref(status);
    return text;
  }

  // The peak signal to noise ratio over what either picture covers. It is 0 if both are black.
  double AgreementWith(const Picture &other) const {
    if (!this->Pixels || !other.Pixels)
      return 0;
    const auto *a = static_cast<const uint8_t *>(this->Pixels->GetScalarPointer()),
               *b = static_cast<const uint8_t *>(other.Pixels->GetScalarPointer());
    double squares = 1, count = 0;
    for (vtkIdType i = 0;
         i < this->Pixels->GetNumberOfPoints() * this->Pixels->GetNumberOfScalarComponents(); ++i)
      if (a[i] > 0 || b[i] > 0) {
        squares += (a[i] - b[i]) * (a[i] - b[i]);
        ++count;
      }
    return count > 0 ? 10 * std::log10(255 * 255 * count / squares) : 0;
  }

private:
  vtkSmartPointer<vtkImageData> Pixels;
  std::string Status;
};

void DescribeMachine(const Picture &automatic, std::ostream &report) {
  vtksys::SystemInformation system;
  system.RunOSCheck();
  vtkSMSession *session = Proxies()->GetSession();
  report << "Voxlume " VOXLUME_VERSION " in ParaView " PARAVIEW_VERSION_FULL " on "
         << system.GetOSName() << " " << system.GetOSRelease() << " " << system.GetOSPlatform()
         << "\nRanks: " << session->GetNumberOfProcesses(vtkPVSession::DATA_SERVER)
         << (session->IsA("vtkSMSessionClient") ? ", on a server" : "")
         << "\nDriver: " << automatic["driver"] << "\nCPU: " << automatic["instruction_set"] << ", "
         << automatic["threads"] << " threads\nAuto takes " << automatic["backend"] << " because "
         << automatic["reason"]
         << "\n\nEach scene is drawn with OpenGL and on the CPU. They agree if the peak "
            "signal-to-noise ratio is at least "
         << LeastAgreement << " dB.\n";
}

// Writes the trial's line of the report, and returns whether the back ends agree.
bool Compare(vtkSMProxy *view, const Trial &trial, bool isFirst, std::ostream &report) {
  vtkSMPropertyHelper(view, "Representations").RemoveAllValues();
  const Proxy phantom =
      NewProxy("sources", "VoxlumePhantom",
               {{"Kind", {static_cast<double>(trial.Phantom)}}, {"Resolution", {32}}});
  const Proxy display = Show(view, phantom, "UniformGridRepresentation", trial.Settings);
  vtkSMPropertyHelper(display, "ColorArrayName")
      .SetInputArrayToProcess(vtkDataObject::POINT, trial.Array);
  vtkSMPropertyHelper(display, "VoxlumeTransferFunction").Set(trial.Document);
  vtkSMPropertyHelper(display, "Representation").Set("Voxlume");
  Set(display, {{"VoxlumeClipOrigin", {16, 16, 16}}, {"VoxlumeClipNormal", {0, -1, 0}}});
  // On several ranks a surface would have to move between them, which not every ParaView can do.
  if (trial.BallOpacity > 0 &&
      Proxies()->GetSession()->GetNumberOfProcesses(vtkPVSession::DATA_SERVER) == 1)
    Show(view, NewProxy("sources", "SphereSource", {{"Center", {10, 12, 22}}, {"Radius", {5}}}),
         "GeometryRepresentation", {{"Opacity", {trial.BallOpacity}}});
  // With a server, ParaView 6.1's first picture after a surface is added differs from later ones.
  const Picture automatic(view, display, "Auto");
  if (isFirst)
    DescribeMachine(automatic, report);

  const Picture openGL(view, display, "OpenGL"), cpu(view, display, "CPU");
  const double agreement = openGL.AgreementWith(cpu);
  std::string fault = openGL["error"].empty() ? cpu["error"] : openGL["error"];
  if (fault.empty() && openGL["backend"] != "OpenGL")
    fault = openGL["reason"];
  report << std::left << std::setw(28) << trial.Name;
  if (!fault.empty())
    report << "FAILED: " << fault << "\n";
  else
    report << (agreement >= LeastAgreement ? "agree" : "DIFFER") << " (" << std::lround(agreement)
           << " dB)\n";
  return fault.empty() && agreement >= LeastAgreement;
}

} // namespace

vtkStandardNewMacro(vtkVoxlumeDiagnosis);

void vtkVoxlumeDiagnosis::Run() {
  this->Cancelled = false;
  this->Report = "The plugin is not loaded on the server.\n";
  if (!Proxies() || !Proxies()->HasDefinition("sources", "VoxlumePhantom"))
    return;
  std::ostringstream report;
  report.imbue(std::locale::classic());
  const Proxy view = NewHiddenView();
  const std::vector<Trial> trials = Trials();
  bool allAgree = true;
  for (size_t i = 0; i < trials.size(); ++i) {
    double progress = static_cast<double>(i) / static_cast<double>(trials.size());
    this->InvokeEvent(vtkCommand::ProgressEvent, &progress);
    if (this->Cancelled)
      break;
    allAgree &= Compare(view, trials[i], i == 0, report);
  }
  if (this->Cancelled)
    report << "\nCancelled.\n";
  else if (allAgree)
    report << "\nThe back ends agree.\n";
  else
    report << "\nOpenGL does not draw as the CPU does here. Set the display's Back End to CPU, and "
              "please report this text.\n";
  this->Report = report.str();
}
