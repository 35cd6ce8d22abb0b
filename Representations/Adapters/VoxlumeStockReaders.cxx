#include "VoxlumeStockReaders.h"

#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkOutputWindow.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMArraySelectionDomain.h>
#include <vtkSMCoreUtilities.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxyManager.h>
#include <vtkSMReaderFactory.h>
#include <vtkSMSession.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkStringList.h>

namespace voxlume {
namespace {

// Takes the place of the output window, and keeps the first error.
class ErrorTrap : public vtkOutputWindow {
public:
  static ErrorTrap *New() { VTK_STANDARD_NEW_BODY(ErrorTrap); }
  vtkTypeMacro(ErrorTrap, vtkOutputWindow);

  void DisplayText(const char *) override {}
  void DisplayErrorText(const char *text) override { this->Keep(text); }
  // The reader of .vtk files only warns of a truncated one.
  void DisplayWarningText(const char *text) override { this->KeepIfError(text); }
  void DisplayGenericWarningText(const char *text) override { this->KeepIfError(text); }

  std::string First;

private:
  void KeepIfError(const std::string &text) {
    if (text.find("Error reading") != std::string::npos)
      this->Keep(text);
  }

  // Strips the start of VTK's message: the source file, and the reader's class and address.
  void Keep(const std::string &text) {
    if (!this->First.empty())
      return;
    const size_t address = text.find("): "),
                 start = address != std::string::npos ? address + 3 : text.find('\n') + 1;
    this->First = text.substr(start, text.find('\n', start) - start);
  }
};

vtkSMSession *ActiveSession() {
  return vtkSMProxyManager::GetProxyManager()->GetActiveSession();
}

std::vector<std::string> ReadersFor(const std::string &path) {
  vtkSMReaderFactory *factory = vtkSMProxyManager::GetProxyManager()->GetReaderFactory();
  factory->UpdateAvailableReaders();
  vtkStringList *found = factory->GetReaders(path.c_str(), ActiveSession());
  std::vector<std::string> names;
  // The list holds a group, a name and a label for each reader. Three kinds are left out. Readers
  // of particles give no volume, and some crash on a file without particles. The raw reader must be
  // told the size, and GDAL's reads only one flat picture.
  for (int i = 0; i + 2 < found->GetLength(); i += 3) {
    const std::string name = found->GetString(i + 1);
    if (name.find("Particle") == std::string::npos && name != "ImageReader" &&
        name != "GDALRasterReader")
      names.push_back(name);
  }
  return names;
}

void AskForEverything(vtkSMSourceProxy *source) {
  const auto properties = vtk::TakeSmartPointer(source->NewPropertyIterator());
  for (properties->Begin(); !properties->IsAtEnd(); properties->Next()) {
    const std::string name = properties->GetKey();
    auto *arrays = properties->GetProperty()->FindDomain<vtkSMArraySelectionDomain>();
    if (!arrays ||
        (name.find("Point") == std::string::npos && name.find("Cell") == std::string::npos))
      continue;
    for (unsigned i = 0; i < arrays->GetNumberOfStrings(); ++i)
      vtkSMPropertyHelper(properties->GetProperty()).SetStatus(arrays->GetString(i), 1);
  }
  if (source->GetProperty("Level") && source->GetProperty("NumLevels"))
    vtkSMPropertyHelper(source, "Level").Set(vtkSMPropertyHelper(source, "NumLevels").GetAsInt());
  source->UpdateVTKObjects();
}

// Returns the number of cells if the data is a grid with arrays, and otherwise 0.
vtkTypeInt64 SizeAsVolume(vtkPVDataInformation *data) {
  bool grid = false;
  for (int type : {VTK_IMAGE_DATA, VTK_RECTILINEAR_GRID, VTK_STRUCTURED_GRID,
                   VTK_EXPLICIT_STRUCTURED_GRID, VTK_UNSTRUCTURED_GRID_BASE})
    grid |= data->HasDataSetType(type);
  const int arrays = data->GetPointDataInformation()->GetNumberOfArrays() +
                     data->GetCellDataInformation()->GetNumberOfArrays();
  return grid && arrays > 0 ? data->GetNumberOfCells() : 0;
}

StockReader TryReader(const std::string &name, const std::string &path) {
  StockReader reader;
  vtkNew<vtkSMParaViewPipelineController> controller;
  reader.Source = NewReaderProxy(controller, name, path);
  if (!reader.Source)
    return reader;
  controller->PostInitializeProxy(reader.Source);
  AskForEverything(reader.Source);
  const vtkSMPropertyHelper times(reader.Source, "TimestepValues", true);
  reader.Source->UpdatePipeline(times.GetNumberOfElements() > 0 ? times.GetAsDouble() : 0);
  vtkTypeInt64 largest = 0;
  for (unsigned port = 0; port < reader.Source->GetNumberOfOutputPorts(); ++port) {
    const vtkTypeInt64 size = SizeAsVolume(reader.Source->GetDataInformation(port));
    if (size > largest) {
      reader.Port = static_cast<int>(port);
      largest = size;
    }
  }
  if (largest == 0)
    reader.Source = nullptr;
  return reader;
}

} // namespace

vtkSmartPointer<vtkSMSourceProxy> NewReaderProxy(vtkSMParaViewPipelineController *controller,
                                                 const std::string &name, const std::string &path) {
  vtkSMSessionProxyManager *proxies = ActiveSession()->GetSessionProxyManager();
  if (!proxies->HasDefinition("sources", name.c_str()))
    return nullptr;
  const auto proxy = vtk::TakeSmartPointer(proxies->NewProxy("sources", name.c_str()));
  const char *property = proxy ? vtkSMCoreUtilities::GetFileNameProperty(proxy) : nullptr;
  if (!property)
    return nullptr;
  controller->PreInitializeProxy(proxy);
  vtkSMPropertyHelper(proxy, property).Set(path.c_str());
  return vtkSMSourceProxy::SafeDownCast(proxy);
}

std::vector<std::string> StringsOf(vtkSMProxy *proxy, const char *property) {
  const vtkSMPropertyHelper values(proxy, property);
  std::vector<std::string> strings;
  for (unsigned i = 0; i < values.GetNumberOfElements(); ++i)
    strings.emplace_back(values.GetAsString(i) ? values.GetAsString(i) : "");
  return strings;
}

bool HasStockReader(const std::string &path) {
  return !ReadersFor(path).empty();
}

StockReader ReadWithStockReader(const std::string &path) {
  const vtkSmartPointer<vtkOutputWindow> window = vtkOutputWindow::GetInstance();
  vtkNew<ErrorTrap> trap;
  vtkOutputWindow::SetInstance(trap);
  const std::vector<std::string> names = ReadersFor(path);
  StockReader reader;
  std::string firstError;
  for (const std::string &name : names) {
    trap->First.clear();
    reader = TryReader(name, path);
    if (reader.Source && trap->First.empty())
      break;
    reader.Source = nullptr;
    if (firstError.empty())
      firstError = trap->First;
  }
  vtkOutputWindow::SetInstance(window);
  if (reader.Source)
    return reader;
  if (names.empty())
    reader.Error = path + ": neither Voxlume nor ParaView has a reader that accepts this file";
  else if (firstError.empty())
    reader.Error = path + ": it holds no volume with values, only points, surfaces or tables";
  else if (firstError.find("invalid token") != std::string::npos)
    reader.Error = path + ": ParaView cannot read it. It is damaged, or it has appended data, " +
                   "which Debian 12's ParaView refuses; save it with the Data Mode Binary (" +
                   firstError + ")";
  else
    reader.Error = path + ": ParaView cannot read it; it may be truncated (" + firstError + ")";
  return reader;
}

} // namespace voxlume
