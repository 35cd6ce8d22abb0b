#include "VoxlumeMixSource.h"

#include "VoxlumeShaders.h"

#include <cctype>
#include <sstream>

namespace voxlume {
namespace {

using Renaming = std::map<std::string, std::string>;

bool IsInName(char letter) {
  return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_';
}

// A global declaration starts its line with a type, after `uniform` or `const` at most.
void AddGlobalNames(const std::string &source, const std::string &suffix, Renaming &names) {
  std::istringstream lines(source);
  for (std::string line; std::getline(lines, line);) {
    if (line.empty() || !IsInName(line.front()))
      continue;
    std::istringstream words(line);
    std::string type, name;
    words >> type >> name;
    if (type == "uniform" || type == "const")
      words >> name;
    name = name.substr(0, name.find_first_of("([;"));
    names[name] = name + suffix;
  }
}

std::string Renamed(const std::string &source, const Renaming &names) {
  std::string result;
  for (size_t start = 0, end = 0; start < source.size(); start = end) {
    while (end < source.size() && IsInName(source[end]) == IsInName(source[start]))
      ++end;
    const std::string word = source.substr(start, end - start);
    const auto found = names.find(word);
    const bool isMember = start > 0 && source[start - 1] == '.';
    result += found == names.end() || isMember ? word : found->second;
  }
  return result;
}

// Adds its own names to `names`, which holds those that it borrows.
std::string CopyOf(const char *shader, const Defines &switches, const std::string &suffix,
                   Renaming &names) {
  const std::string source = WithParts(shader);
  AddGlobalNames(source, suffix, names);
  std::string defines;
  for (const auto &each : switches) {
    names[each.first] = each.first + suffix;
    defines += "#define " + names[each.first] + " " + std::to_string(each.second) + "\n";
  }
  return defines + Renamed(source, names);
}

// Repeats each line that has the marker, with each suffix in its place.
std::string Repeated(const std::string &source, const char *marker,
                     const std::vector<std::string> &suffixes) {
  std::istringstream lines(source);
  std::string result;
  for (std::string line; std::getline(lines, line);)
    for (const std::string &suffix : suffixes) {
      std::string copy = line;
      const bool marked = vtkShaderProgram::Substitute(copy, marker, suffix);
      result += copy + "\n";
      if (!marked)
        break;
    }
  return result;
}

} // namespace

std::string LayerSuffix(int layer) {
  return "_layer" + std::to_string(layer);
}

std::string RaysSuffix(int rays) {
  return "_rays" + std::to_string(rays);
}

std::string MixSource(const std::vector<MixedLayer> &layers) {
  std::string copies;
  std::vector<std::string> layerSuffixes, raysSuffixes;
  Renaming ofRays;
  for (int i = 0; i < static_cast<int>(layers.size()); ++i) {
    if (layers[i].Rays == i) {
      raysSuffixes.push_back(RaysSuffix(i));
      copies += CopyOf(glsl::MixRays, layers[i].Switches, raysSuffixes.back(), ofRays);
    }
    Renaming names = ofRays;
    layerSuffixes.push_back(LayerSuffix(i));
    copies += CopyOf(glsl::MixLayer, layers[i].Switches, layerSuffixes.back(), names);
  }
  const std::string main =
      Repeated(Repeated(glsl::Mix, "_LAYER", layerSuffixes), "_RAYS", raysSuffixes);
  return FragmentSource({}, glsl::Common) + copies + main;
}

} // namespace voxlume
