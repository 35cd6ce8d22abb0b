// Makes the voxlume package importable as soon as the plugin is loaded. ParaView's own
// PYTHON_MODULES will not do: ParaView 6 runs each of those alone, and never as a package.
#include "VoxlumePythonSources.h"

#include <vtkNew.h>
#include <vtkPVPythonModule.h>

#include <string>

namespace {

bool RegisterPackage() noexcept {
  for (const auto &file : voxlume::python::all) {
    const std::string name = file.name;
    const bool isPackage = name == "__init__";
    vtkNew<vtkPVPythonModule> module;
    module->SetFullName((isPackage ? "voxlume" : "voxlume." + name).c_str());
    module->SetSource(file.text);
    module->SetIsPackage(isPackage ? 1 : 0);
    vtkPVPythonModule::RegisterModule(module);
  }
  return true;
}

const bool Registered = RegisterPackage();

} // namespace
