#include "VoxlumeColorMap.h"

#include "VoxlumeJson.h"
#include "vlm_document.h"

#include <vtkVariant.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <vector>

namespace voxlume {
namespace {

constexpr int SamplesPerMap = 1024;
// Up to this ratio between a log map's ends, the levels of a linear axis are fine enough.
constexpr double WidestLinearRatio = 500;
constexpr size_t MostCategories = VLM_MAX_POINTS / 4;
constexpr double WidestCategories = 20000; // each needs a few of the table's cells

// The stride that skips nodes if a map has more of them than a document can hold.
int NodeStride(int nodes) {
  return nodes / (VLM_MAX_POINTS - 2 * SamplesPerMap) + 1;
}

double Between(double low, double high, double fraction, bool logarithmic) {
  return logarithmic ? low * std::pow(high / low, fraction) : low + (high - low) * fraction;
}

bool IsLogarithmic(vtkColorTransferFunction *colors) {
  return colors->UsingLogScale() != 0 && colors->GetRange()[0] > 0;
}

json_t *Stop(double position, const double rgb[3]) {
  return json_pack("[ffff]", position, vlm_clamp(rgb[0], 0, 1), vlm_clamp(rgb[1], 0, 1),
                   vlm_clamp(rgb[2], 0, 1));
}

json_t *OpacityPoints(vtkPiecewiseFunction *opacities) {
  json_t *points = json_array();
  const auto add = [points](double position, double opacity) {
    json_array_append_new(points, json_pack("[ff]", position, vlm_clamp(opacity, 0, 1)));
  };
  const int count = opacities->GetSize(), pieces = std::min(SamplesPerMap / count, 64);
  const bool logarithmic = opacities->GetUseLogScale() && opacities->GetRange()[0] > 0;
  double node[4] = {}, next[4] = {};
  if (!opacities->GetClamping())
    add(opacities->GetRange()[0], 0);
  for (int i = 0; i + 1 < count; i += NodeStride(count)) {
    opacities->GetNodeValue(i, node);
    opacities->GetNodeValue(i + 1, next);
    add(node[0], node[1]);
    const bool straight = (node[2] == 0.5 && node[3] == 0 && !logarithmic) || node[0] == next[0];
    for (int piece = 1; !straight && piece < pieces; ++piece) {
      const double position = Between(node[0], next[0], 1.0 * piece / pieces, logarithmic);
      add(position, opacities->GetValue(position));
    }
  }
  // The last node is added twice, because a curve needs at least two points.
  opacities->GetNodeValue(count - 1, node);
  add(node[0], node[1]);
  add(node[0], opacities->GetClamping() ? node[1] : 0);
  return points;
}

json_t *ColorStops(vtkColorTransferFunction *colors) {
  const double low = colors->GetRange()[0], high = colors->GetRange()[1];
  const bool logarithmic = IsLogarithmic(colors);
  std::vector<double> positions;
  for (int i = 0; i <= SamplesPerMap; ++i)
    positions.push_back(std::min(Between(low, high, 1.0 * i / SamplesPerMap, logarithmic), high));
  for (int i = 0; i < colors->GetSize(); i += NodeStride(colors->GetSize())) {
    double node[6];
    colors->GetNodeValue(i, node);
    positions.push_back(node[0]);
  }
  std::sort(positions.begin(), positions.end());

  json_t *stops = json_array();
  for (double position : positions) {
    // The base class skips the discretisation, as stock Volume does.
    double rgb[3];
    colors->vtkColorTransferFunction::GetColor(position, rgb);
    json_array_append_new(stops, Stop(position, rgb));
  }
  // The colours beyond the range begin a little further out, so that its ends keep their own.
  double end[3];
  if (colors->GetUseBelowRangeColor()) {
    const double below = Between(low, high, -2e-3, logarithmic);
    colors->vtkColorTransferFunction::GetColor(low, end);
    json_array_insert_new(stops, 0, Stop(below, end));
    json_array_insert_new(stops, 0, Stop(below, colors->GetBelowRangeColor()));
  }
  if (colors->GetUseAboveRangeColor()) {
    const double above = Between(low, high, 1 + 2e-3, logarithmic);
    colors->vtkColorTransferFunction::GetColor(high, end);
    json_array_append_new(stops, Stop(above, end));
    json_array_append_new(stops, Stop(above, colors->GetAboveRangeColor()));
  }
  return stops;
}

// The annotated values that are numbers, each with its index in the map.
std::map<double, vtkIdType> CategoriesOf(vtkColorTransferFunction *colors) {
  std::map<double, vtkIdType> categories;
  for (vtkIdType i = 0; i < colors->GetNumberOfAnnotatedValues(); ++i) {
    bool isNumber = false;
    const double value = colors->GetAnnotatedValue(i).ToDouble(&isNumber);
    if (isNumber && std::isfinite(value))
      categories.emplace(value, i);
  }
  return categories;
}

// Each category becomes a stretch of one colour. `opacities` is null if another array gives those.
void AddCategories(vtkColorTransferFunction *colors, vtkPiecewiseFunction *opacities, json_t *curve,
                   std::string &lost) {
  std::map<double, vtkIdType> categories = CategoriesOf(colors);
  if (categories.empty()) {
    lost = "the colour map has no categories that are numbers; add some in the Color Map Editor";
    json_object_set_new(curve, "visible", json_false());
    return;
  }
  if (categories.size() > MostCategories) {
    lost = "Color Map shows only the first " + std::to_string(MostCategories) + " categories";
    categories.erase(std::next(categories.begin(), MostCategories), categories.end());
  }
  double gap = 1;
  for (auto next = std::next(categories.begin()); next != categories.end(); ++next)
    gap = std::min(gap, next->first - std::prev(next)->first);
  if (categories.rbegin()->first - categories.begin()->first > WidestCategories * gap)
    lost = "the categories span too wide a range for Color Map to tell neighbours apart";
  json_t *stops = json_array(), *points = json_array();
  for (const auto &category : categories) {
    double rgba[4];
    colors->GetIndexedColor(category.second, rgba);
    const double low = category.first - 0.45 * gap, high = category.first + 0.45 * gap;
    json_array_append_new(stops, Stop(low, rgba));
    json_array_append_new(stops, Stop(high, rgba));
    const double opacity =
        opacities ? vlm_clamp(rgba[3] * opacities->GetValue(category.first), 0, 1) : 0;
    json_t *box = json_pack("[[ff][ff][ff][ff]]", low, 0.0, low, opacity, high, opacity, high, 0.0);
    json_array_extend(points, box);
    json_decref(box);
  }
  json_object_set_new(curve, "colors", stops);
  if (opacities)
    json_object_set(curve, "points", points);
  json_decref(points);
}

// An axis over many decades needs a log scale, or its low end would fall between two levels.
void ScaleAxis(const double range[2], bool logarithmic, json_t *axis) {
  if (logarithmic && range[0] > 0 && range[1] > WidestLinearRatio * range[0])
    json_object_update_new(axis, json_pack("{ss s[ff]}", "scale", "log", "range",
                                           Between(range[0], range[1], -0.01, true),
                                           Between(range[0], range[1], 1.01, true)));
}

json_t *AxesFor(vtkColorTransferFunction *colors, vtkPiecewiseFunction *opacities,
                const ArrayChoice &colorArray) {
  json_t *first = json_pack("{ss}", "quantity", "value"), *axes = json_pack("[o]", first);
  const bool logarithmic = IsLogarithmic(colors) && !colors->GetIndexedLookup();
  const double *colored = colors->GetRange(), *opaque = opacities->GetRange();
  if (colorArray.Name.empty()) {
    const double both[2] = {opaque[0] > 0 ? std::min(colored[0], opaque[0]) : colored[0],
                            std::max(colored[1], opaque[1])};
    ScaleAxis(both, logarithmic, first);
    return axes;
  }
  json_object_update_new(first, json_pack("{so si}", "array", JsonString(colorArray.Name),
                                          "component", colorArray.Component));
  ScaleAxis(colored, logarithmic, first);
  json_array_append_new(axes, json_pack("{ss}", "quantity", "value"));
  ScaleAxis(opaque, opacities->GetUseLogScale(), json_array_get(axes, 1));
  return axes;
}

} // namespace

const std::string &ColorMaps::Document(const ArrayChoice &colorArray) {
  vtkColorTransferFunction *colors = this->Colors;
  vtkPiecewiseFunction *opacities = this->Opacities;
  // No two objects have the same time, so this also notices another map.
  const auto from =
      std::make_tuple(colors ? colors->GetMTime() : 0, opacities ? opacities->GetMTime() : 0,
                      colorArray.Name, colorArray.Component);
  if (from == this->MadeFrom)
    return this->Text;
  this->MadeFrom = from;
  this->Text.clear();
  this->Lost.clear();
  if (!colors || !opacities || (colors->GetSize() == 0 && !this->HasCategories()) ||
      opacities->GetSize() == 0)
    return this->Text;
  const bool separate = !colorArray.Name.empty();
  json_t *curve = json_pack("{ss ss so}", "name", "color map", "shape", "curve", "points",
                            OpacityPoints(opacities));
  if (separate)
    json_object_set_new(curve, "axis", json_integer(1));
  if (this->HasCategories())
    AddCategories(colors, separate ? nullptr : opacities, curve, this->Lost);
  else
    json_object_set_new(curve, "colors", ColorStops(colors));
  this->Text = TakeText(json_pack("{si so s[o]}", "voxlume", VLM_FORMAT_VERSION, "axes",
                                  AxesFor(colors, opacities, colorArray), "features", curve));
  return this->Text;
}

} // namespace voxlume
