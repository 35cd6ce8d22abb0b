// Adds filters in two steps, so that a trace records the properties that are set between them.
#ifndef pqVoxlumeFilters_h
#define pqVoxlumeFilters_h

#include <pqApplicationCore.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkNew.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>

// It is not in the pipeline yet, so it can be dropped without a trace.
inline vtkSmartPointer<vtkSMSourceProxy> pqVoxlumeNewFilter(const char *name, pqOutputPort *input,
                                                            vtkSMSourceProxy *lines = nullptr,
                                                            unsigned linesPort = 0) {
  auto filter = vtkSmartPointer<vtkSMSourceProxy>::Take(vtkSMSourceProxy::SafeDownCast(
      input->getSourceProxy()->GetSessionProxyManager()->NewProxy("filters", name)));
  vtkNew<vtkSMParaViewPipelineController> controller;
  controller->PreInitializeProxy(filter);
  vtkSMPropertyHelper(filter, "Input").Set(input->getSourceProxy(), input->getPortNumber());
  if (lines)
    vtkSMPropertyHelper(filter, filter->GetProperty("Path") ? "Path" : "Skeleton")
        .Set(lines, linesPort);
  controller->PostInitializeProxy(filter);
  return filter;
}

// Pushes changed properties without asking the user for Apply.
inline void pqVoxlumeApply(vtkSMProxy *filter) {
  filter->UpdateVTKObjects();
  if (auto *item =
          pqApplicationCore::instance()->getServerManagerModel()->findItem<pqProxy *>(filter))
    item->setModifiedState(pqProxy::UNMODIFIED);
}

inline void pqVoxlumeAddToPipeline(vtkSMSourceProxy *filter) {
  filter->UpdateVTKObjects();
  vtkNew<vtkSMParaViewPipelineController>()->RegisterPipelineProxy(filter);
  pqVoxlumeApply(filter);
}

#endif
