#include "VoxlumeOme.h"

#include "VoxlumeFolders.h"
#include "VoxlumeTiffFile.h"
#include "VoxlumeTiffStack.h"

#include <vtk_pugixml.h>
#include <vtksys/SystemTools.hxx>

#include <algorithm>
#include <set>

namespace voxlume {
namespace {

using Document = std::shared_ptr<pugi::xml_document>;

// Returns the children with this name, ignoring any namespace prefix.
std::vector<pugi::xml_node> Children(pugi::xml_node parent, const std::string &name) {
  std::vector<pugi::xml_node> found;
  for (pugi::xml_node child : parent.children()) {
    const std::string full = child.name();
    if (full.substr(full.find(':') + 1) == name)
      found.push_back(child);
  }
  return found;
}

pugi::xml_node FirstChild(pugi::xml_node parent, const std::string &name) {
  const std::vector<pugi::xml_node> found = Children(parent, name);
  return found.empty() ? pugi::xml_node() : found.front();
}

double Number(pugi::xml_node node, const std::string &name, double fallback) {
  return NumberOr(node.attribute(name.c_str()).value(), fallback);
}

Document Parse(const std::string &path, const std::string &description) {
  Document document = std::make_shared<pugi::xml_document>();
  if (!document->load_string(description.c_str()))
    Refuse(path, "its OME description is not well-formed XML");
  // A set of files may keep its description in one of them, or in a companion.
  const std::string elsewhere =
      FirstChild(document->document_element(), "BinaryOnly").attribute("MetadataFile").value();
  if (elsewhere.empty())
    return document;
  const std::string other = FileBeside(path, elsewhere);
  const std::string text = IsTiff(FirstBytes(other, 4))
                               ? TiffFile(other).Description()
                               : FirstBytes(other, std::min<int64_t>(FileSize(other), 1 << 28));
  if (!document->load_string(text.c_str()))
    Refuse(other, "its OME description is not well-formed XML");
  return document;
}

void TakeSpacing(pugi::xml_node pixels, VolumeInfo &info) {
  const auto unitOf = [&](const std::string &size) {
    return pixels.attribute((size + "Unit").c_str()).as_string("um");
  };
  const double common = LengthOfUnit(unitOf("PhysicalSizeX"));
  if (pixels.attribute("PhysicalSizeX"))
    info.Unit = common == 1e-3 ? "um" : unitOf("PhysicalSizeX");
  double spacing = 1;
  for (int axis = 0; axis < 3; ++axis) {
    const std::string name = std::string("PhysicalSize") + "XYZ"[axis];
    const double size = Number(pixels, name, 0), own = LengthOfUnit(unitOf(name));
    if (size > 0)
      spacing = size * (own > 0 && common > 0 ? own / common : 1);
    else if (axis == 2 && info.Grid.size[2] > 1)
      info.Notes.emplace_back(NoSpacing);
    info.Grid.axes[axis] = vlm_scale(info.Grid.axes[axis], spacing);
  }
}

double SecondsBetweenSteps(pugi::xml_node pixels) {
  static const std::map<std::string, double> units = {{"ms", 1e-3}, {"min", 60}, {"h", 3600}};
  const auto unit = units.find(pixels.attribute("TimeIncrementUnit").value());
  return Number(pixels, "TimeIncrement", 0) * (unit == units.end() ? 1 : unit->second);
}

void NameChannels(pugi::xml_node pixels, VolumeInfo &info) {
  std::vector<std::string> names;
  for (pugi::xml_node channel : Children(pixels, "Channel"))
    names.emplace_back(channel.attribute("Name").value());
  if (std::set<std::string>(names.begin(), names.end()).size() == info.Channels.size() &&
      names.size() == info.Channels.size())
    info.Channels = names;
}

class PageFinder {
public:
  explicit PageFinder(const std::string &path, const Document &document)
      : Path(path), OwnId(document->document_element().attribute("UUID").value()) {}

  // The pages of the file that a TiffData element names.
  const std::vector<Picture> &PagesOf(pugi::xml_node data) {
    const pugi::xml_node id = FirstChild(data, "UUID");
    const std::string name = id.attribute("FileName").value();
    std::string file = name.empty() ? this->Path : FileBeside(this->Path, name);
    // The file may have been renamed.
    if (this->OwnId == id.child_value() && !vtksys::SystemTools::FileExists(file))
      file = this->Path;
    if (this->Pages.count(file) == 0)
      this->Pages[file] = PicturesIn(file);
    return this->Pages[file];
  }

private:
  std::string Path, OwnId;
  std::map<std::string, std::vector<Picture>> Pages;
};

// Returns the index of a TiffData element's first plane, counted in the file's dimension order.
double FirstPlaneOf(pugi::xml_node data, const std::string &order, const VolumeInfo &info) {
  double plane = 0, stride = 1;
  for (char name : order) {
    plane += stride * Number(data, std::string("First") + name, 0);
    stride *= static_cast<double>(info.SizeAlong(name));
  }
  return plane;
}

std::unique_ptr<FileVolume> OpenImage(const std::string &path, const Document &document,
                                      pugi::xml_node pixels, vlm_job *job) {
  std::vector<pugi::xml_node> parts = Children(pixels, "TiffData");
  if (parts.empty())
    parts.emplace_back();
  PageFinder finder(path, document);
  const std::vector<Picture> &firstPages = finder.PagesOf(parts.front());
  const double firstPage =
      vlm_clamp(Number(parts.front(), "IFD", 0), 0, static_cast<double>(firstPages.size() - 1));
  VolumeInfo info;
  info.Format = "OME-TIFF";
  info.Modality = "microscopy";
  TakeFormat(path, firstPages[static_cast<size_t>(firstPage)].Format, Number(pixels, "SizeZ", 1),
             info);
  info.SetChannelsAndTimes(path, Number(pixels, "SizeC", 1) / info.Components,
                           Number(pixels, "SizeT", 1), SecondsBetweenSteps(pixels));
  NameChannels(pixels, info);
  TakeSpacing(pixels, info);
  const std::string given = pixels.attribute("DimensionOrder").as_string("XYZCT");
  if (given.size() != 5 || !std::is_permutation(given.begin() + 2, given.end(), "CZT"))
    Refuse(path, "the DimensionOrder \"" + given + "\" is not valid");
  const std::string order = given.substr(2);

  const double planes =
      Number(pixels, "SizeZ", 1) * static_cast<double>(info.Channels.size() * info.Times.size());
  std::map<int64_t, Picture> found;
  for (size_t i = 0; i < parts.size(); ++i) {
    Require(vlm_job_report(job, static_cast<double>(i) / static_cast<double>(parts.size())), job);
    const std::vector<Picture> &pages = finder.PagesOf(parts[i]);
    const auto held = static_cast<double>(pages.size());
    const double page = Number(parts[i], "IFD", 0), plane = FirstPlaneOf(parts[i], order, info);
    const double count = Number(parts[i], "PlaneCount", parts[i].attribute("IFD") ? 1 : held);
    const double usable =
        page < 0 || plane < 0 ? 0 : std::min({count, held - page, planes - plane});
    for (int64_t n = 0; static_cast<double>(n) < usable; ++n)
      found[PlaceInStack(info, order, static_cast<int64_t>(plane) + n)] =
          pages[static_cast<int64_t>(page) + n];
  }
  if (static_cast<double>(found.size()) < planes)
    Refuse(path, Text("slices are missing: the header promises ", planes, " pages, and there are ",
                      found.size()));
  std::vector<Picture> pictures;
  pictures.reserve(found.size());
  for (const auto &entry : found)
    pictures.push_back(entry.second);
  return StackPictures(info, std::move(pictures));
}

double PlanesOf(pugi::xml_node pixels) {
  return Number(pixels, "SizeZ", 1) * Number(pixels, "SizeC", 1) * Number(pixels, "SizeT", 1) /
         Number(FirstChild(pixels, "Channel"), "SamplesPerPixel", 1);
}

} // namespace

bool IsOme(const std::string &description) {
  return StartsWith(Trimmed(description), "<") && (description.find("<OME") != std::string::npos ||
                                                   description.find(":OME") != std::string::npos);
}

std::vector<Series> OmeStacksIn(const std::string &path, const std::string &description) {
  const Document document = Parse(path, description);
  const std::vector<pugi::xml_node> images = Children(document->document_element(), "Image");
  if (images.empty())
    Refuse(path, "its OME description lists no image");
  if (images.size() == 1 && PlanesOf(FirstChild(images[0], "Pixels")) == 1)
    return {};
  std::vector<Series> series;
  for (pugi::xml_node image : images) {
    const pugi::xml_node pixels = FirstChild(image, "Pixels");
    const double x = Number(pixels, "SizeX", 1), y = Number(pixels, "SizeY", 1);
    series.push_back(
        {Text("Image ", series.size() + 1, ": ", x, " x ", y, " x ", Number(pixels, "SizeZ", 1)),
         [=](const SeriesOptions &, vlm_job *job) {
           return OpenImage(path, document, pixels, job);
         },
         x * y * PlanesOf(pixels)});
  }
  SortLargestFirst(series);
  return series;
}

void TakeOmeSpacing(const std::string &path, const std::string &description, VolumeInfo &info) {
  const Document document = Parse(path, description);
  TakeSpacing(FirstChild(FirstChild(document->document_element(), "Image"), "Pixels"), info);
}

} // namespace voxlume
