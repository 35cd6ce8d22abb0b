#include "pqVoxlumeStopsWidget.h"

#include <vtkClientServerStream.h>
#include <vtkSMNewWidgetRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSession.h>

pqVoxlumeStopsWidget::pqVoxlumeStopsWidget(vtkSMProxy *proxy, vtkSMPropertyGroup *group,
                                           QWidget *parent)
    : pqLinePropertyWidget(proxy, group, parent) {
  connect(this, &pqLinePropertyWidget::endInteraction, this, &pqVoxlumeStopsWidget::snap);
}

// The skeleton is on the server. Calling the filter directly, and not through a property, leaves it
// unmodified.
void pqVoxlumeStopsWidget::snap() {
  vtkSMSession *session = this->proxy()->GetSession();
  for (const char *end : {"Point1WorldPosition", "Point2WorldPosition"}) {
    double point[3];
    vtkSMPropertyHelper(this->widgetProxy(), end).Get(point, 3);
    vtkClientServerStream request;
    request << vtkClientServerStream::Invoke << VTKOBJECT(this->proxy()) << "Snap" << point[0]
            << point[1] << point[2] << vtkClientServerStream::End;
    request << vtkClientServerStream::Invoke << VTKOBJECT(this->proxy()) << "GetSnapped"
            << vtkClientServerStream::End;
    session->ExecuteStream(vtkPVSession::DATA_SERVER_ROOT, request);
    if (session->GetLastResult(vtkPVSession::DATA_SERVER_ROOT).GetArgument(0, 0, point, 3))
      vtkSMPropertyHelper(this->widgetProxy(), end).Set(point, 3);
  }
  this->widgetProxy()->UpdateVTKObjects();
  this->render();
}
