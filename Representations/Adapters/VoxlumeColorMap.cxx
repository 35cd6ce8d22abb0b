#include "VoxlumeColorMap.h"

#include "VoxlumeJson.h"
#include "vlm_document.h"

#include <vtkColorTransferFunction.h>
#include <vtkPiecewiseFunction.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace voxlume {
namespace {

constexpr int SamplesPerMap = 1024;

// The stride that skips nodes if a map has more of them than a document can hold.
int NodeStride(int nodes) {
  return nodes / (VLM_MAX_POINTS - 2 * SamplesPerMap) + 1;
}

json_t *OpacityPoints(vtkPiecewiseFunction *opacities) {
  json_t *points = json_array();
  const auto add = [points](double position, double opacity) {
    json_array_append_new(points, json_pack("[ff]", position, vlm_clamp(opacity, 0, 1)));
  };
  const int count = opacities->GetSize(), pieces = std::min(SamplesPerMap / count, 64);
  double node[4] = {}, next[4] = {};
  for (int i = 0; i + 1 < count; i += NodeStride(count)) {
    opacities->GetNodeValue(i, node);
    opacities->GetNodeValue(i + 1, next);
    add(node[0], node[1]);
    const bool straight = (node[2] == 0.5 && node[3] == 0) || node[0] == next[0];
    for (int piece = 1; !straight && piece < pieces; ++piece) {
      const double position = node[0] + (next[0] - node[0]) * piece / pieces;
      add(position, opacities->GetValue(position));
    }
  }
  // The last node is added twice, because a curve needs at least two points.
  opacities->GetNodeValue(count - 1, node);
  add(node[0], node[1]);
  add(node[0], node[1]);
  return points;
}

json_t *ColorStops(vtkColorTransferFunction *colors) {
  const double low = colors->GetRange()[0], high = colors->GetRange()[1];
  const bool logarithmic = colors->UsingLogScale() != 0 && low > 0;
  std::vector<double> positions;
  for (int i = 0; i <= SamplesPerMap; ++i) {
    const double fraction = static_cast<double>(i) / SamplesPerMap;
    positions.push_back(std::min(
        logarithmic ? low * std::pow(high / low, fraction) : low + (high - low) * fraction, high));
  }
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
    json_array_append_new(stops, json_pack("[ffff]", position, vlm_clamp(rgb[0], 0, 1),
                                           vlm_clamp(rgb[1], 0, 1), vlm_clamp(rgb[2], 0, 1)));
  }
  return stops;
}

} // namespace

std::string ColorMapDocument(vtkColorTransferFunction *colors, vtkPiecewiseFunction *opacities) {
  if (!colors || !opacities || colors->GetSize() == 0 || opacities->GetSize() == 0)
    return "";
  return TakeText(json_pack("{si s[{ss ss so so}]}", "voxlume", VLM_FORMAT_VERSION, "features",
                            "name", "color map", "shape", "curve", "points",
                            OpacityPoints(opacities), "colors", ColorStops(colors)));
}

} // namespace voxlume
