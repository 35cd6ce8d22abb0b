#include "VoxlumeLegend.h"

#include "vlm_legend.h"

#include <vtkNew.h>
#include <vtkPVArrayInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMTransferFunctionManager.h>
#include <vtkSMTransferFunctionProxy.h>
#include <vtkSMViewProxy.h>

#include <string>
#include <vector>

namespace voxlume {
namespace {

// The name marks such a map, because states and traces keep it.
const char *const Prefix = "VoxlumeLegend";

bool IsOurs(vtkSMProxy *map) {
  const char *name =
      map ? map->GetSessionProxyManager()->GetProxyName("lookup_tables", map) : nullptr;
  return name && std::string(name).rfind(Prefix, 0) == 0;
}

vtkSMProxy *MapOf(vtkSMProxy *display) {
  return vtkSMPropertyHelper(display, "LookupTable").GetAsProxy();
}

vtkSMProxy *BarOf(vtkSMProxy *map, vtkSMProxy *view) {
  return map && view ? vtkSMTransferFunctionProxy::FindScalarBarRepresentation(map, view) : nullptr;
}

bool IsShown(vtkSMProxy *proxy) {
  return proxy && vtkSMPropertyHelper(proxy, "Visibility").GetAsInt() != 0;
}

std::string ColorByName(vtkSMProxy *display) {
  const char *name = vtkSMPropertyHelper(display, "ColorArrayName").GetInputArrayNameToProcess();
  return name ? name : "";
}

bool DrawsFeatures(vtkSMProxy *display) {
  return vtkSMPropertyHelper(display, "Representation").GetAsString() == std::string("Voxlume") &&
         vtkSMPropertyHelper(display, "VoxlumeClassification").GetAsInt() == 0;
}

// The new map's legend takes the place and the style of the old one's.
void MoveLegend(vtkSMProxy *from, vtkSMProxy *to, vtkSMProxy *view) {
  vtkSMProxy *before = BarOf(from, view);
  if (!IsShown(before) || !to)
    return;
  vtkNew<vtkSMTransferFunctionManager> manager;
  const bool wasShown = IsShown(BarOf(to, view));
  vtkSMProxy *after = manager->GetScalarBarRepresentation(to, view);
  if (!wasShown) {
    after->Copy(before, "vtkSMProxyProperty");
    after->UpdateVTKObjects();
  }
  manager->HideScalarBarIfNotNeeded(from, view);
  // Another display still needs the old one.
  if (IsShown(before) && IsOurs(to)) {
    vtkSMPropertyHelper(after, "WindowLocation").Set("Upper Right Corner");
    after->UpdateVTKObjects();
  }
}

std::string OwnName(vtkSMProxy *display) {
  return Prefix + std::to_string(display->GetGlobalID());
}

// Colouring by another array gives the display that array's map, and leaves our legend in the view.
bool ShowsOwnLegend(vtkSMProxy *display, vtkSMProxy *view) {
  const std::string name = OwnName(display) + ".PVLookupTable";
  return IsShown(
      BarOf(display->GetSessionProxyManager()->GetProxy("lookup_tables", name.c_str()), view));
}

vtkSMProxy *GiveOwnMap(vtkSMProxy *display, vtkSMProxy *view) {
  const bool wasLeftBehind = ShowsOwnLegend(display, view);
  vtkSMProxy *shared = MapOf(display);
  vtkSMSessionProxyManager *proxies = display->GetSessionProxyManager();
  vtkNew<vtkSMTransferFunctionManager> manager;
  vtkSMProxy *own = manager->GetColorTransferFunction(OwnName(display).c_str(), proxies);
  // The map says which component the display shows.
  for (const char *property : {"VectorMode", "VectorComponent"})
    own->GetProperty(property)->Copy(shared->GetProperty(property));
  vtkSMPropertyHelper(own, "AutomaticRescaleRangeMode").Set(vtkSMTransferFunctionManager::NEVER);
  vtkSMPropertyHelper(own, "ColorSpace").Set(0);
  // Otherwise the Color Map Editor looks for categories in the data, and opens a dialog if it
  // fails.
  vtkSMPropertyHelper(own, "AnnotationsInitialized", true).Set(1);
  own->UpdateVTKObjects();
  vtkSMPropertyHelper(display, "LookupTable").Set(own);
  display->UpdateVTKObjects();
  MoveLegend(shared, own, view);
  vtkSMProxy *bar = BarOf(own, view);
  if (bar && wasLeftBehind) {
    vtkSMPropertyHelper(bar, "Title").Set(ColorByName(display).c_str());
    bar->UpdateVTKObjects();
  }
  return own;
}

void SetNumbers(vtkSMProxy *map, const char *property, const std::vector<double> &numbers) {
  vtkSMPropertyHelper(map, property).Set(numbers.data(), static_cast<unsigned>(numbers.size()));
}

void ShowRamp(vtkSMPVRepresentationProxy *display, const json_t *stops, vtkSMProxy *map) {
  std::vector<double> points;
  for (size_t i = 0; i < 4 * json_array_size(stops); ++i)
    points.push_back(json_number_value(json_array_get(json_array_get(stops, i / 4), i % 4)));
  // One colour spans the data's range.
  if (points.size() == 4) {
    double range[2] = {0, 1};
    if (vtkPVArrayInformation *array = display->GetArrayInformationForColorArray())
      array->GetComponentFiniteRange(-1, range);
    points = {range[0], points[1], points[2], points[3], range[1], points[1], points[2], points[3]};
  }
  SetNumbers(map, "RGBPoints", points);
  vtkSMPropertyHelper(map, "IndexedLookup").Set(0);
  vtkSMPropertyHelper(map, "Annotations").SetNumberOfElements(0);
}

// VTK takes dollars for a formula and a bar for a table. ParaView's Python state spoils a list that
// holds a line break, or a backslash before an n.
std::string AsPlainText(const char *name) {
  std::string text;
  for (const char *at = name; *at != 0; ++at) {
    if (*at == '$')
      text += "\\$";
    else if (*at == '|')
      text += "\xc2\xa6"; // a broken bar
    else if (at[0] == '\\' && at[1] == 'n')
      text += "\\ ";
    else
      text += static_cast<unsigned char>(*at) < ' ' ? ' ' : *at;
  }
  return text;
}

void ShowEntries(const json_t *entries, vtkSMProxy *map) {
  const auto count = static_cast<unsigned>(json_array_size(entries));
  std::vector<double> colors;
  vtkSMPropertyHelper annotations(map, "Annotations");
  annotations.SetNumberOfElements(2 * count);
  for (unsigned i = 0; i < count; ++i) {
    const json_t *entry = json_array_get(entries, i);
    annotations.Set(2 * i, std::to_string(i).c_str());
    annotations.Set(2 * i + 1, AsPlainText(json_string_value(json_array_get(entry, 0))).c_str());
    for (size_t channel = 1; channel <= 3; ++channel)
      colors.push_back(json_number_value(json_array_get(entry, channel)));
  }
  SetNumbers(map, "IndexedColors", colors);
  vtkSMPropertyHelper(map, "IndexedLookup").Set(1);
}

} // namespace

void UpdateLegend(vtkSMPVRepresentationProxy *display, vtkSMProxy *view) {
  ReturnColorMap(display, view);
  if (!DrawsFeatures(display) || !IsShown(display) || !MapOf(display) ||
      !(IsShown(BarOf(MapOf(display), view)) || ShowsOwnLegend(display, view)))
    return;
  vtkSMProxy *map = IsOurs(MapOf(display)) ? MapOf(display) : GiveOwnMap(display, view);
  vtkSMViewProxy::SafeDownCast(view)->Update();
  display->InvokeCommand("VoxlumePrepare");
  display->UpdatePropertyInformation(display->GetProperty("VoxlumeEffectiveFunction"));
  json_t *legend =
      vlm_legend_of(vtkSMPropertyHelper(display, "VoxlumeEffectiveFunction").GetAsString(),
                    ColorByName(display).c_str());
  const json_t *stops = json_object_get(legend, "stops"),
               *entries = json_object_get(legend, "entries");
  if (stops)
    ShowRamp(display, stops, map);
  else if (json_array_size(entries) > 0)
    ShowEntries(entries, map);
  else
    display->SetScalarBarVisibility(view, false);
  map->UpdateVTKObjects();
  json_decref(legend);
}

void ReturnColorMap(vtkSMPVRepresentationProxy *display, vtkSMProxy *view) {
  vtkSMProxy *own = MapOf(display);
  if (DrawsFeatures(display) || !IsOurs(own))
    return;
  const vtkSMPropertyHelper colorBy(display, "ColorArrayName");
  const std::string array = ColorByName(display);
  vtkSMPropertyHelper(display, "LookupTable").Set(static_cast<vtkSMProxy *>(nullptr));
  display->SetScalarColoring(array.c_str(), colorBy.GetInputArrayAssociation());
  MoveLegend(own, MapOf(display), view);
}

} // namespace voxlume
