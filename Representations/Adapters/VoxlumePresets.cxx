#include "VoxlumePresets.h"

#include "VoxlumeJob.h"
#include "VoxlumeJson.h"
#include "vlm_display_looks.h"
#include "vlm_document_json.h"
#include "vlm_label_files.h"
#include "vlm_presets_builtin.h"
#include "vlm_presets_export.h"
#include "vlm_presets_import.h"
#include "vlm_settings.h"
#include "vlm_shift.h"
#include "vlm_text_file.h"

#include <vtkColorTransferFunction.h>
#include <vtkNew.h>
#include <vtkPVVersion.h>
#include <vtksys/SystemTools.hxx>
#if PARAVIEW_VERSION_MAJOR >= 6
#include <vtkPVStandardPaths.h>
#else
#include <vtkInitializationHelper.h>
#endif

#include <cmath>
#include <map>

namespace voxlume {
namespace {

// Only VTK knows its colour spaces, so it fills in the colours between the stops.
vlm_status InterpolateAsParaView(json_t *preset, vlm_job *job) {
  static const std::map<std::string, int> spaces = {{"rgb", VTK_CTF_RGB},
                                                    {"hsv", VTK_CTF_HSV},
                                                    {"wrapped", VTK_CTF_HSV},
                                                    {"lab", VTK_CTF_LAB},
                                                    {"cielab", VTK_CTF_LAB},
                                                    {"diverging", VTK_CTF_DIVERGING},
                                                    {"lab/ciede2000", VTK_CTF_LAB_CIEDE2000},
                                                    {"step", VTK_CTF_STEP}};
  const char *given = "rgb";
  json_t *curve =
             json_array_get(json_object_get(json_object_get(preset, "function"), "features"), 0),
         *stops = json_object_get(curve, "colors");
  const int count = static_cast<int>(json_array_size(stops));
  int wrap = 0, logarithmic = 0;
  json_unpack(preset, "{s?{ss sb sb}}", "interpolation", "space", &given, "wrap", &wrap,
              "logarithmic", &logarithmic);
  const std::string name = vtksys::SystemTools::LowerCase(given);
  if ((name == "rgb" && !logarithmic) || count < 2)
    return VLM_OK;
  if (spaces.count(name) == 0)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the ColorSpace \"%s\" is none of RGB, HSV, Wrapped, Lab, Diverging, "
                    "Lab/CIEDE2000 and Step",
                    given);
  vtkNew<vtkColorTransferFunction> colors;
  colors->SetColorSpace(spaces.at(name));
  colors->SetHSVWrap(wrap || name == "wrapped");
  double node[6] = {}, next[6] = {};
  for (int i = 0; i < count; ++i) {
    json_unpack(json_array_get(stops, i), "[FFFF]", node, node + 1, node + 2, node + 3);
    colors->AddRGBPoint(node[0], node[1], node[2], node[3]);
  }
  logarithmic = logarithmic && colors->GetRange()[0] > 0;
  colors->SetScale(logarithmic ? VTK_CTF_LOG10 : VTK_CTF_LINEAR);
  json_array_clear(stops);
  const int last = colors->GetSize() - 1, pieces = std::max(128 / count, 1);
  for (int i = 0; i <= last * pieces; ++i) {
    colors->GetNodeValue(i / pieces, node);
    colors->GetNodeValue(std::min(i / pieces + 1, last), next);
    const double fraction = static_cast<double>(i % pieces) / pieces;
    const double position = logarithmic ? node[0] * std::pow(next[0] / node[0], fraction)
                                        : node[0] + (next[0] - node[0]) * fraction;
    const double *rgb = colors->GetColor(position);
    json_array_append_new(stops, json_pack("[ffff]", position, vlm_clamp(rgb[0], 0, 1),
                                           vlm_clamp(rgb[1], 0, 1), vlm_clamp(rgb[2], 0, 1)));
  }
  return VLM_OK;
}

// `range` is that of the data, or null if there is none.
vlm_status Import(const std::string &path, double offset, const double *range, json_t *presets,
                  vlm_job *job) {
  char *text = nullptr;
  VLM_TRY(vlm_text_read(path.c_str(), VLM_MAX_TEXT_BYTES, &text, job));
  const vlm_status status = vlm_import_presets(
      text, vtksys::SystemTools::GetFilenameWithoutExtension(path).c_str(), presets, job);
  std::free(text);
  for (size_t i = 0; status == VLM_OK && i < json_array_size(presets); ++i) {
    VLM_TRY(InterpolateAsParaView(json_array_get(presets, i), job));
    vlm_place_preset(json_array_get(presets, i), offset, range);
  }
  return status;
}

vlm_status ReadLabels(const std::string &path, json_t *table, vlm_job *job) {
  char *text = nullptr;
  VLM_TRY(vlm_text_read(path.c_str(), VLM_MAX_TEXT_BYTES, &text, job));
  const vlm_status status = vlm_read_label_table(text, table, job);
  std::free(text);
  return status;
}

// `given` is the "material" of the display's status.
vlm_material MaterialFrom(json_t *given) {
  const vlm_settings usual = vlm_default_settings();
  vlm_material material = {
      1, 1, true, false, usual.ambient, usual.diffuse, usual.specular, usual.specular_power};
  int shade = 1, shadows = 0;
  json_unpack(given, "{sF sF sb sb sF sF sF sF}", "mean_spacing", &material.mean_spacing,
              "unit_distance", &material.unit_distance, "shade", &shade, "shadows", &shadows,
              "ambient", &material.ambient, "diffuse", &material.diffuse, "specular",
              &material.specular, "specular_power", &material.specular_power);
  material.shade = shade != 0;
  material.shadows = shadows != 0;
  return material;
}

vlm_status Export(const std::string &path, const char *function, const double range[2],
                  const vlm_material &material, json_t *lost, vlm_job *job) {
  const auto endsIn = [&](const char *end) {
    return vtksys::SystemTools::StringEndsWith(vtksys::SystemTools::LowerCase(path), end);
  };
  if (endsIn(".voxlume.json") || !(endsIn(".vp") || endsIn(".json")))
    return vlm_fail(
        job, VLM_BAD_INPUT,
        "the name must end in .vp or .vp.json for 3D Slicer, or in a plain .json for ParaView");
  Owned<vlm_document, vlm_document_release> document;
  VLM_TRY(vlm_document_parse(function, &document, job));
  if (document.listed_layers > 0)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "a preset holds one function, and this document has layers");
  vlm_preset_format format = endsIn(".vp") ? VLM_SLICER_VP : VLM_PARAVIEW_JSON;
  if (endsIn(".vp.json"))
    format = VLM_SLICER_JSON;
  char *text = nullptr;
  VLM_TRY(vlm_export_preset(&document,
                            vtksys::SystemTools::GetFilenameWithoutExtension(path).c_str(), range,
                            &material, format, &text, lost, job));
  const vlm_status status = vlm_text_write(path.c_str(), text, job);
  std::free(text);
  return status;
}

void AddMeasurePreset(json_t *request, double threshold, const double range[2], json_t *presets) {
  vlm_measure_coloring coloring = {"", "", threshold, {range[0], range[1]}, {0, 1}};
  json_unpack(request, "{ss ss s[FF]}", "array", &coloring.array, "measure", &coloring.measure,
              "measure_range", coloring.measure_range, coloring.measure_range + 1);
  vlm_measure_preset(&coloring, presets);
}

std::string Library() {
#if PARAVIEW_VERSION_MAJOR >= 6
  return vtkPVStandardPaths::GetUserSettingsDirectory() + "VoxlumePresets";
#else
  return vtkInitializationHelper::GetUserSettingsDirectory() + "VoxlumePresets";
#endif
}

} // namespace

std::string ServePresets(const char *request) {
  json_t *root = json_loads(request, 0, nullptr), *results = json_array();
  const char *asked = "", *path = "", *function = "";
  double offset = 0, unit = 1, shift = 0, threshold = 0, range[2] = {0, 1};
  json_unpack(root, "{ss s?s s?s s?F s?F s?F s?F s?[FF]}", "do", &asked, "path", &path, "function",
              &function, "offset", &offset, "unit", &unit, "shift", &shift, "threshold", &threshold,
              "range", range, range + 1);
  const std::string action = asked;
  Job job;
  vlm_status status = VLM_OK;
  if (action == "builtin")
    vlm_builtin_presets(offset, unit, range, results);
  else if (action == "looks")
    vlm_list_display_looks(results);
  else if (action == "flow")
    vlm_flow_preset(threshold, range, results);
  else if (action == "walls")
    vlm_walls_preset(threshold, range, results);
  else if (action == "measure")
    AddMeasurePreset(root, threshold, range, results);
  else if (action == "export")
    status = Export(path, function, range, MaterialFrom(json_object_get(root, "material")), results,
                    &job);
  else if (action == "import")
    status = Import(path, offset, json_object_get(root, "range") ? range : nullptr, results, &job);
  else if (action == "labels")
    status = ReadLabels(path, results, &job);
  for (size_t i = 0; shift != 0 && i < json_array_size(results); ++i)
    vlm_shift_function(json_object_get(json_array_get(results, i), "function"), shift);
  json_t *answer = nullptr;
  if (status != VLM_OK)
    answer = json_pack("{so}", "error", JsonString(std::string(path) + ": " + job.message));
  else if (action == "library")
    answer = json_pack("{so}", "folder", JsonString(Library()));
  else if (action == "labels")
    answer = json_pack("{sO}", "labels", results);
  else
    answer = json_pack("{sO}", action == "export" ? "lost" : "presets", results);
  json_decref(results);
  json_decref(root);
  return TakeText(answer);
}

} // namespace voxlume
