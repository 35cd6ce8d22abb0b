// The plot's state and its gestures. pqVoxlumePlotPainting.cxx draws it.
#include "pqVoxlumePlot.h"

#include "vlm_document_json.h"
#include "vlm_feature_text.h"
#include "vlm_questions.h"

#include <QJsonDocument>
#include <QMouseEvent>

#include <utility>

namespace {

constexpr double GrabPixels = 9;

void Parse(const QJsonArray &features, vlm_document *document) {
  vlm_job job = {};
  vlm_document_parse(
      pqVoxlumeText({{"voxlume", 1}, {"label_array", "any"}, {"features", features}}).constData(),
      document, &job);
}

QJsonObject WithGeometry(QJsonObject feature, const vlm_feature &geometry) {
  char *text = vlm_feature_geometry_text(&geometry);
  const QJsonObject keys = QJsonDocument::fromJson(text).object();
  std::free(text);
  for (auto key = keys.begin(); key != keys.end(); ++key)
    feature[key.key()] = key.value();
  return feature;
}

// A drag changes hue and lightness, or with Shift saturation and opacity.
QJsonObject Recolored(const QJsonObject &feature, bool shifted, double across, double up) {
  const QColor before = pqVoxlumeColor(feature);
  const double hue = std::max<double>(before.hslHueF(), 0) + (shifted ? 0 : across);
  // A grey has no hue to turn.
  const double saturation = shifted                ? before.hslSaturationF() + across
                            : before.hslHueF() < 0 ? 0.8
                                                   : before.hslSaturationF();
  const double lightness = vlm_clamp(before.lightnessF() + (shifted ? 0 : up), 0.02, 0.98);
  QJsonObject result =
      shifted && std::abs(across) < 0.02
          ? feature
          : pqVoxlumeColored(feature, QColor::fromHslF(hue - std::floor(hue),
                                                       vlm_clamp(saturation, 0, 1), lightness));
  if (shifted)
    result["opacity"] =
        std::round(1000 * vlm_clamp(feature["opacity"].toDouble(1) + up, 0, 1)) / 1000;
  return result;
}

} // namespace

pqVoxlumePlot::pqVoxlumePlot(pqVoxlumeModel *model, QWidget *parent)
    : QWidget(parent), Model(model) {
  this->setObjectName("VoxlumePlot");
  this->setMinimumHeight(130);
  this->setMouseTracking(true);
  this->setFocusPolicy(Qt::StrongFocus);
  this->setToolTip(tr("Drag a feature or its handles; the arrow keys nudge it.\nRight-drag a "
                      "feature for hue and lightness, or with Shift for saturation and opacity.\n"
                      "Double-click to add or remove a point.\nThe wheel zooms, a drag on the "
                      "background pans, and Home shows all."));
  this->Fetching.setSingleShot(true);
  connect(&this->Fetching, &QTimer::timeout, this, &pqVoxlumePlot::fetchHistogram);
  connect(model, &pqVoxlumeModel::volumeChanged, this, [this] {
    this->mouseReleaseEvent(nullptr);
    this->resetZoom();
  });
  connect(model, &pqVoxlumeModel::changed, this, &pqVoxlumePlot::reparse);
  this->resetZoom();
}

pqVoxlumePlot::~pqVoxlumePlot() {
  vlm_document_release(&this->Parsed);
  vlm_document_release(&this->Temporary);
}

void pqVoxlumePlot::reparse() {
  Parse(this->Model->features(), &this->Parsed);
  this->update();
}

void pqVoxlumePlot::setTemporary(const QJsonObject &feature) {
  Parse(feature.isEmpty() ? QJsonArray() : QJsonArray{feature}, &this->Temporary);
  this->update();
}

void pqVoxlumePlot::setProbe(const QJsonObject &probe) {
  this->Probe = probe;
  this->update();
}

void pqVoxlumePlot::setLine(const QJsonArray &values) {
  this->Line = values;
  this->update();
}

void pqVoxlumePlot::setAxes(int x, int y) {
  this->Plot.axes[0] = x;
  this->Plot.axes[1] = y;
  this->resetZoom();
}

void pqVoxlumePlot::resetZoom() {
  std::copy_n(this->Model->scales().begin(), VLM_AXES, this->Plot.scales);
  for (int side = 0; side < 2; ++side)
    this->Plot.window[side] = this->Plot.scales[this->Plot.axes[side]];
  this->Histogram = {};
  this->Fitting = true;
  this->Fetching.start(0);
  this->update();
}

void pqVoxlumePlot::setWindow(int side, double low, double high) {
  vlm_axis_scale window = {vlm_plot_value(&this->Plot, side, low),
                           vlm_plot_value(&this->Plot, side, high),
                           this->Plot.window[side].logarithmic};
  const vlm_axis_scale *whole = &this->Plot.scales[this->Plot.axes[side]];
  const double first = vlm_level_of(whole, window.low), last = vlm_level_of(whole, window.high);
  if (last - first > 32 && first > -2 * VLM_TOP_LEVEL && last < 3 * VLM_TOP_LEVEL)
    this->Plot.window[side] = window;
  this->Fetching.start(120);
  this->update();
}

void pqVoxlumePlot::fetchHistogram() {
  if (!this->isVisible())
    return;
  const auto side = [this](int index) {
    return QJsonObject{
        {"axis", this->Plot.axes[index]},
        {"range", QJsonArray{this->Plot.window[index].low, this->Plot.window[index].high}}};
  };
  const QJsonObject answer = this->Model->ask("histogram", {{"x", side(0)}, {"y", side(1)}});
  const QByteArray counts = QByteArray::fromHex(answer["picture"].toString().toLatin1());
  constexpr int bins = VLM_HISTOGRAM_BINS;
  this->Histogram =
      counts.size() == bins * bins
          ? pqVoxlumeUpsideDown(QImage(reinterpret_cast<const uchar *>(counts.constData()), bins,
                                       bins, bins, QImage::Format_Grayscale8))
          : QImage();
  // Zoom to the filled part of the histogram. Derivative axes leave room for rare extremes, which
  // would otherwise squeeze the arcs.
  if (std::exchange(this->Fitting, false) && !this->Histogram.isNull()) {
    for (int index = 0; index < 2; ++index) {
      const double low = answer["filled"][index][0].toDouble() / bins,
                   high = answer["filled"][index][1].toDouble() / bins,
                   margin = 0.15 * (high - low);
      if (high > low && high - low < 0.75)
        this->setWindow(index, std::max(low - margin, 0.0), std::min(high + margin, 1.0));
    }
    this->Fetching.stop();
    this->fetchHistogram();
  }
  this->HistogramPlot = this->Plot;
  this->update();
}

void pqVoxlumePlot::addShape(const vlm_shape *shape) {
  vlm_feature feature = vlm_plot_new_feature(&this->Plot, shape);
  feature.opacity = 0.6;
  this->Model->addFeature(tr("Add Feature"), WithGeometry({{"shape", shape->name}}, feature));
  vlm_feature_release(&feature);
}

void pqVoxlumePlot::edit(const QString &label, QJsonObject feature,
                         const std::function<bool(vlm_feature *)> &change) {
  vlm_document single = vlm_document_default();
  Parse({feature}, &single);
  if (single.function.count == 1 && change(single.function.features))
    this->Model->setSelectedFeature(label,
                                    WithGeometry(std::move(feature), *single.function.features));
  vlm_document_release(&single);
}

std::array<double, 2> pqVoxlumePlot::fractionOf(const QPointF &pixel) const {
  const QRectF area = this->area();
  return {(pixel.x() - area.left()) / area.width(), (area.bottom() - pixel.y()) / area.height()};
}

int pqVoxlumePlot::hit(int feature, const QPointF &pixel) const {
  const double reach[2] = {GrabPixels / this->area().width(), GrabPixels / this->area().height()};
  return feature < this->Parsed.function.count
             ? vlm_plot_hit(&this->Plot, &this->Parsed.function.features[feature],
                            this->fractionOf(pixel).data(), reach)
             : VLM_NO_HANDLE;
}

void pqVoxlumePlot::mousePressEvent(QMouseEvent *event) {
  if (this->Dragging != Drag::None || !this->Model->display())
    return;
  this->Pressed = event->pos();
  // The selected feature's handles come first, and then the topmost feature.
  int feature = this->Model->selected();
  this->Handle = this->hit(feature, this->Pressed);
  for (int i = this->Parsed.function.count - 1; this->Handle < 0 && i >= 0; --i)
    if (this->Parsed.function.features[i].visible && this->hit(i, this->Pressed) != VLM_NO_HANDLE) {
      feature = i;
      this->Handle = VLM_WHOLE_FEATURE;
      break;
    }
  this->Dragging = this->Handle == VLM_NO_HANDLE || event->button() == Qt::MiddleButton ? Drag::Pan
                   : event->button() == Qt::RightButton ? Drag::Color
                                                        : Drag::Feature;
  if (this->Dragging == Drag::Pan)
    return;
  this->Model->select(this->Model->function(), feature);
  this->Grabbed = this->Model->selectedFeature();
  this->Model->beginGesture(this->Dragging == Drag::Color ? tr("Recolour Feature")
                                                          : tr("Drag Feature"));
}

void pqVoxlumePlot::mouseMoveEvent(QMouseEvent *event) {
  const std::array<double, 2> from = this->fractionOf(this->Pressed),
                              to = this->fractionOf(event->pos());
  if (this->Dragging == Drag::None) {
    const int handle = this->hit(this->Model->selected(), event->pos());
    this->setCursor(handle >= 0                   ? Qt::CrossCursor
                    : handle == VLM_WHOLE_FEATURE ? Qt::SizeAllCursor
                                                  : Qt::ArrowCursor);
  } else if (this->Dragging == Drag::Pan) {
    for (int side = 0; side < 2; ++side)
      this->setWindow(side, from[side] - to[side], 1 + from[side] - to[side]);
    this->Pressed = event->pos();
  } else if (this->Dragging == Drag::Color) {
    this->Model->setSelectedFeature({}, Recolored(this->Grabbed,
                                                  event->modifiers().testFlag(Qt::ShiftModifier),
                                                  to[0] - from[0], to[1] - from[1]));
  } else {
    this->edit({}, this->Grabbed, [&](vlm_feature *feature) {
      vlm_plot_drag(&this->Plot, feature, this->Handle, from.data(), to.data());
      return true;
    });
  }
}

void pqVoxlumePlot::mouseReleaseEvent(QMouseEvent *) {
  if (this->Dragging == Drag::Feature || this->Dragging == Drag::Color)
    this->Model->endGesture();
  this->Dragging = Drag::None;
}

void pqVoxlumePlot::mouseDoubleClickEvent(QMouseEvent *event) {
  const int handle = this->hit(this->Model->selected(), event->pos());
  this->edit(tr("Add or Remove Point"), this->Model->selectedFeature(), [&](vlm_feature *feature) {
    return vlm_plot_toggle_point(&this->Plot, feature, handle,
                                 this->fractionOf(event->pos()).data());
  });
}

void pqVoxlumePlot::wheelEvent(QWheelEvent *event) {
  const std::array<double, 2> at = this->fractionOf(event->position());
  const double factor = std::pow(0.8, event->angleDelta().y() / 120.0);
  // Over an axis's labels, only that axis zooms.
  for (int side = 0; side < 2; ++side)
    if (at[side] >= 0)
      this->setWindow(side, at[side] * (1 - factor), at[side] + (1 - at[side]) * factor);
}

void pqVoxlumePlot::keyPressEvent(QKeyEvent *event) {
  const int key = event->key();
  const double step = event->modifiers() & Qt::ShiftModifier ? 0.05 : 0.005, from[2] = {0, 0},
               to[2] = {step * ((key == Qt::Key_Right) - (key == Qt::Key_Left)),
                        step * ((key == Qt::Key_Up) - (key == Qt::Key_Down))};
  if (key == Qt::Key_Home)
    this->resetZoom();
  else if (to[0] != 0 || to[1] != 0)
    this->edit(tr("Nudge Feature"), this->Model->selectedFeature(), [&](vlm_feature *feature) {
      vlm_plot_drag(&this->Plot, feature, VLM_WHOLE_FEATURE, from, to);
      return true;
    });
  else
    QWidget::keyPressEvent(event);
}
