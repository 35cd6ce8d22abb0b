#include "pqVoxlumeIdleControls.h"

#include <pqPropertyWidget.h>
#include <pqPropertyWidgetDecorator.h>
#include <vtkSMProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

namespace {

class UnlessVoxlume : public pqPropertyWidgetDecorator {
public:
  explicit UnlessVoxlume(pqPropertyWidget *widget) : pqPropertyWidgetDecorator(nullptr, widget) {}

  bool canShowWidget(bool) const override {
    return vtkSMUncheckedPropertyHelper(this->parentWidget()->proxy(), "Representation")
               .GetAsString() != QString("Voxlume");
  }
};

} // namespace

void pqVoxlumeHideIdleControls(QWidget *panel, vtkSMProxy *display) {
  static const QStringList idle = {
      "Opacity",      "Specular", "SpecularColor", "SpecularPower",
      "Luminosity",   "Ambient",  "Diffuse",       "InterpolateScalarsBeforeMapping",
      "Interpolation"};
  if (!panel)
    return;
  for (pqPropertyWidget *widget : panel->findChildren<pqPropertyWidget *>())
    if (widget->proxy() == display && widget->property() &&
        idle.contains(display->GetPropertyName(widget->property())))
      new UnlessVoxlume(widget);
}
