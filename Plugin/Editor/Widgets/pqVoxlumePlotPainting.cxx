#include "pqVoxlumePlot.h"

#include <QPainter>

namespace {

std::vector<double> Ticks(const vlm_axis_scale &window, double most) {
  const double low = window.logarithmic ? std::log10(window.low) : window.low,
               high = window.logarithmic ? std::log10(window.high) : window.high;
  const double least = (high - low) / std::max(most, 1.0),
               decade = std::pow(10, std::floor(std::log10(least)));
  const double step = decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
  std::vector<double> ticks;
  for (int i = 0; i <= most && (std::ceil(low / step) + i) * step <= high; ++i) {
    const double tick = (std::ceil(low / step) + i) * step + 0.0;
    ticks.push_back(window.logarithmic ? std::pow(10, tick) : tick);
  }
  return ticks;
}

// Blue through white to yellow, as Kniss et al. 2002 colour f''.
QColor ThirdAxisColor(double fraction) {
  const double side = vlm_clamp(4 * fraction - 2, -1, 1);
  return QColor::fromRgbF(1 + 0.8 * std::min(side, 0.0), 1 + 0.5 * std::min(side, 0.0),
                          1 - std::max(side, 0.0));
}

// Applies the layer's colour, opacity and window to the picture of its features.
void Tint(QImage &colors, const QJsonObject &layer, const vlm_plot &plot) {
  const QColor color = pqVoxlumeColor(layer);
  vlm_look look = {};
  for (int end = 0; plot.axes[0] == 0 && end < 2; ++end)
    look.window[end] = layer["window"][end].toDouble();
  for (int x = 0; x < colors.width(); ++x) {
    const double value = vlm_plot_value(&plot, 0, (x + 0.5) / colors.width());
    const double weight =
        layer["opacity"].toDouble(1) *
        (vlm_has_window(&look) ? vlm_window_weight(&look, &plot.scales[0], value) : 1);
    const double factors[4] = {weight * color.redF(), weight * color.greenF(),
                               weight * color.blueF(), weight};
    for (int y = 0; y < colors.height(); ++y)
      for (int channel = 0; channel < 4; ++channel) {
        uchar &byte = colors.scanLine(y)[4 * x + channel];
        byte = static_cast<uchar>(byte * factors[channel]);
      }
  }
}

} // namespace

QRectF pqVoxlumePlot::area() const {
  const int line = this->fontMetrics().height();
  return QRectF(this->rect())
      .adjusted(line + this->fontMetrics().horizontalAdvance("0.0005"), 7, -9, -2 * line - 5);
}

QPointF pqVoxlumePlot::pixelOf(const double fraction[2]) const {
  const QRectF area = this->area();
  return {area.left() + vlm_clamp(fraction[0], -1e4, 1e4) * area.width(),
          area.bottom() - vlm_clamp(fraction[1], -1e4, 1e4) * area.height()};
}

QPointF pqVoxlumePlot::pixelAt(double x, double y) const {
  const double fraction[2] = {vlm_plot_fraction(&this->Plot, 0, x),
                              vlm_plot_fraction(&this->Plot, 1, y)};
  return this->pixelOf(fraction);
}

QPointF pqVoxlumePlot::pixelOf(const QJsonValue &values) const {
  return this->pixelAt(values[this->Plot.axes[0]].toDouble(),
                       values[this->Plot.axes[1]].toDouble());
}

void pqVoxlumePlot::paintAxes(QPainter &painter) const {
  const QRectF area = this->area();
  const double line = this->fontMetrics().height();
  const auto label = [&](int side, double tick) {
    const vlm_axis_scale &window = this->Plot.window[side];
    return QString::number(
        tick, 'g',
        4 + static_cast<int>(
                vlm_clamp(std::log10(std::abs(window.high) / (window.high - window.low)), 0, 10)));
  };
  painter.setPen(this->palette().color(QPalette::WindowText));
  for (double tick : Ticks(this->Plot.window[0], area.width() / (3.5 * line))) {
    const double x = this->pixelAt(tick, 0).x();
    painter.drawLine(QLineF(x, area.bottom(), x, area.bottom() + 3));
    painter.drawText(QRectF(x - 60, area.bottom() + 3, 120, line), Qt::AlignCenter, label(0, tick));
  }
  for (double tick : Ticks(this->Plot.window[1], area.height() / (1.6 * line))) {
    const double y = this->pixelAt(0, tick).y();
    painter.drawLine(QLineF(area.left() - 3, y, area.left(), y));
    painter.drawText(QRectF(0, y - line / 2, area.left() - 5, line),
                     Qt::AlignRight | Qt::AlignVCenter, label(1, tick));
  }
  painter.drawText(QRectF(area.left(), area.bottom() + line + 3, area.width(), line),
                   Qt::AlignCenter, this->Model->axisName(this->Plot.axes[0]));
  painter.save();
  painter.rotate(-90);
  painter.drawText(QRectF(-area.bottom(), 0, area.height(), line), Qt::AlignCenter,
                   this->Model->axisName(this->Plot.axes[1]));
  painter.restore();
}

void pqVoxlumePlot::paintOutline(QPainter &painter, const vlm_feature &feature, const QPen &pen,
                                 bool handles) const {
  double points[VLM_MAX_POINTS][2];
  bool closed = false;
  QPolygonF outline;
  const int corners = vlm_plot_outline(&this->Plot, &feature, points, &closed);
  for (int i = 0; i < corners + closed; ++i)
    outline << this->pixelOf(points[i % corners]);
  painter.setClipRect(this->area().adjusted(-1, -1, 1, 1));
  painter.setPen(pen);
  painter.drawPolyline(outline);
  painter.setClipping(false);
  painter.setPen(Qt::black);
  painter.setBrush(Qt::white);
  const int count = handles ? vlm_plot_handles(&this->Plot, &feature, points) : 0;
  for (int i = 0; i < count; ++i)
    painter.drawEllipse(this->pixelOf(points[i]), 4, 4);
}

void pqVoxlumePlot::paintProbe(QPainter &painter) const {
  const int third = 3 - this->Plot.axes[0] - this->Plot.axes[1];
  const auto colorOf = [&](const QJsonValue &values) {
    return ThirdAxisColor(vlm_level_of(&this->Plot.scales[third], values[third].toDouble()) /
                          VLM_TOP_LEVEL);
  };
  painter.setClipRect(this->area());
  for (int i = 1; i < this->Line.size(); ++i)
    if (this->Line[i - 1].isArray() && this->Line[i].isArray()) {
      painter.setPen(QPen(colorOf(this->Line[i]), 2));
      painter.drawLine(this->pixelOf(this->Line[i - 1]), this->pixelOf(this->Line[i]));
    }
  const QJsonArray corners = this->Probe["corners"].toArray();
  painter.setPen(QPen(QColor(255, 255, 255, 170), 1));
  for (int corner = 0; corner < corners.size(); ++corner)
    for (int bit = 1; bit < 8; bit *= 2)
      if ((corner & bit) == 0)
        painter.drawLine(this->pixelOf(corners[corner]), this->pixelOf(corners[corner | bit]));
  painter.setPen(Qt::black);
  for (const QJsonValue corner : corners) {
    painter.setBrush(colorOf(corner));
    painter.drawEllipse(this->pixelOf(corner), 3.2, 3.2);
  }
  painter.setBrush(QColor(255, 60, 60));
  if (!corners.isEmpty())
    painter.drawEllipse(this->pixelOf(this->Probe["values"]), 4, 4);
}

// The height of a shape along one axis stands for its opacity.
void pqVoxlumePlot::paintOpacityAxis(QPainter &painter) const {
  const int selected = this->Model->selected();
  if (selected >= this->Parsed.function.count)
    return;
  const vlm_feature &feature = this->Parsed.function.features[selected];
  if (feature.shape->domain != VLM_ON_AXIS || feature.axis != this->Plot.axes[0])
    return;
  const QRectF area = this->area();
  const double line = this->fontMetrics().height();
  painter.setClipping(false);
  painter.setPen(QColor(255, 225, 130));
  for (const double opacity : {0.0, 0.25, 0.5, 0.75, 1.0}) {
    const double y = area.bottom() - opacity * area.height();
    painter.drawLine(QLineF(area.right() - 5, y, area.right(), y));
    painter.drawText(QRectF(area.left(), vlm_clamp(y - line / 2, area.top(), area.bottom() - line),
                            area.width() - 8, line),
                     Qt::AlignRight, opacity == 1 ? tr("opacity 1") : QString::number(opacity));
  }
}

// The layer's window, as the ramp that it gives the opacity.
void pqVoxlumePlot::paintWindow(QPainter &painter) const {
  const QJsonValue window = this->Model->document()["window"];
  if (!window.isArray() || this->Plot.axes[0] != 0)
    return;
  const QRectF area = this->area();
  const double low = this->pixelAt(window[0].toDouble(), 0).x(),
               high = this->pixelAt(window[1].toDouble(), 0).x();
  painter.setClipRect(area);
  painter.setPen(QPen(pqVoxlumeColor(this->Model->document()), 2, Qt::DashLine));
  painter.drawLine(QLineF(low, area.bottom(), high, area.top()));
}

void pqVoxlumePlot::paintEvent(QPaintEvent *) {
  QPainter painter(this);
  const QRectF area = this->area();
  painter.fillRect(area, Qt::black);
  if (!this->Model->display() || area.width() < 4 || area.height() < 4)
    return;
  this->paintAxes(painter);
  painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
  painter.setClipRect(area);
  QImage colors((area.size() / 2).toSize(), QImage::Format_RGBA8888_Premultiplied);
  colors.fill(Qt::transparent);
  for (const vlm_document *document : {&this->Parsed, &this->Temporary})
    vlm_plot_paint(&this->Plot, &document->function, colors.width(), colors.height(),
                   colors.bits());
  Tint(colors, this->Model->document(), this->Plot);
  painter.drawImage(area, colors);
  painter.setCompositionMode(QPainter::CompositionMode_Screen);
  const vlm_axis_scale *counted = this->HistogramPlot.window;
  if (!this->Histogram.isNull())
    painter.drawImage(QRectF(this->pixelAt(counted[0].low, counted[1].high),
                             this->pixelAt(counted[0].high, counted[1].low)),
                      this->Histogram);
  painter.setCompositionMode(QPainter::CompositionMode_SourceOver);

  const vlm_function &function = this->Parsed.function;
  for (int i = 0; i < function.count; ++i)
    if (function.features[i].visible && i != this->Model->selected())
      this->paintOutline(painter, function.features[i], QPen(QColor(255, 255, 255, 110), 1), false);
  if (this->Model->selected() < function.count)
    this->paintOutline(painter, function.features[this->Model->selected()], QPen(Qt::white, 1.5),
                       true);
  if (this->Temporary.function.count > 0)
    this->paintOutline(painter, this->Temporary.function.features[0],
                       QPen(Qt::white, 1, Qt::DashLine), false);
  this->paintOpacityAxis(painter);
  this->paintWindow(painter);
  this->paintProbe(painter);
}
