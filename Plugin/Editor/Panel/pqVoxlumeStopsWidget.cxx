#include "pqVoxlumeStopsWidget.h"

#include "pqVoxlumeServerCall.h"
#include "vlm_walk.h"

#include <pqCoreUtilities.h>
#include <vtkCommand.h>
#include <vtkSMNewWidgetRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>

pqVoxlumeStopsWidget::pqVoxlumeStopsWidget(vtkSMProxy *proxy, vtkSMPropertyGroup *group,
                                           QWidget *parent)
    : pqLinePropertyWidget(proxy, group, parent) {
  connect(this, &pqLinePropertyWidget::endInteraction, this, &pqVoxlumeStopsWidget::snap);
  for (const char *name : {"AutomaticStart", "Order"})
    pqCoreUtilities::connect(proxy->GetProperty(name), vtkCommand::ModifiedEvent, this,
                             SLOT(hideUnusedLine()));
  this->hideUnusedLine();
}

// A walk that uses neither end of the line would only be crossed out by it.
void pqVoxlumeStopsWidget::hideUnusedLine() {
  if (vtkSMPropertyHelper(this->proxy(), "AutomaticStart").GetAsInt() == 0 ||
      vtkSMPropertyHelper(this->proxy(), "Order").GetAsInt() == VLM_SHORTEST_PATH)
    return;
  this->VisibleState = false;
  this->setWidgetVisible(false);
}

void pqVoxlumeStopsWidget::snap() {
  for (const char *end : {"Point1WorldPosition", "Point2WorldPosition"}) {
    vtkSMPropertyHelper position(this->widgetProxy(), end);
    pqVoxlumeCall(this->proxy(), "Snap", position.GetDoubleArray().data());
    position.Set(pqVoxlumeGet(this->proxy(), "GetSnapped", 3).data(), 3);
  }
  this->widgetProxy()->UpdateVTKObjects();
  this->render();
}
