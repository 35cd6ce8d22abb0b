#include "pqVoxlumeBars.h"

#include <QMouseEvent>
#include <QPainter>

namespace {
constexpr int GreyHeight = 14;
} // namespace

pqVoxlumeRangeBar::pqVoxlumeRangeBar(pqVoxlumeModel *model, QWidget *parent)
    : QWidget(parent), Model(model) {
  this->setObjectName("VoxlumeRangeBar");
  this->setFixedHeight(4 * this->fontMetrics().height());
  this->setToolTip(
      tr("Drag sideways for the peak's centre, and up for its width. The wheel zooms."));
  connect(model, &pqVoxlumeModel::volumeChanged, this,
          [this] { this->setWindow(this->Model->scales()[0]); });
  connect(model, &pqVoxlumeModel::changed, this, QOverload<>::of(&QWidget::update));
}

void pqVoxlumeRangeBar::setWindow(const vlm_axis_scale &window) {
  this->Window = window;
  const QJsonObject x = {{"axis", 0}, {"range", QJsonArray{window.low, window.high}}};
  if (this->isVisible())
    this->Heights =
        QByteArray::fromHex(this->Model->ask("histogram", {{"x", x}})["bar"].toString().toLatin1());
  this->update();
}

void pqVoxlumeRangeBar::setMarked(int place) {
  this->Marked = place;
  this->update();
}

void pqVoxlumeRangeBar::paintEvent(QPaintEvent *) {
  QPainter painter(this);
  const double width = this->width(), height = this->height() - this->fontMetrics().height(),
               bin = width / std::max<int>(this->Heights.size(), 1);
  painter.fillRect(QRectF(0, 0, width, height), Qt::black);
  for (int i = 0, count = 0; i < this->Heights.size(); ++i) {
    count = this->Heights.at(i) != 0 || i % 8 == 0 ? static_cast<uchar>(this->Heights[i]) : count;
    painter.fillRect(QRectF(i * bin, height * (1 - count / 255.0), bin + 1, height * count / 255),
                     QColor(120, 120, 120));
  }
  const QJsonArray features = this->Model->features();
  for (int i = 0; i < features.size() && !this->Model->isDefault(); ++i) {
    const auto edge = [&](double side) {
      return width *
             vlm_clamp(vlm_level_of(&this->Window, features[i]["center"].toDouble() +
                                                       side * features[i]["width"].toDouble()) /
                           VLM_TOP_LEVEL,
                       -1, 2);
    };
    QColor color = pqVoxlumeColor(features[i].toObject());
    color.setAlpha(140);
    painter.setBrush(color);
    painter.setPen(i == this->Model->selected() ? QPen(Qt::white) : QPen(Qt::NoPen));
    if (features[i]["shape"] == "peak")
      painter.drawRect(QRectF(edge(-0.5), 0, edge(0.5) - edge(-0.5), height - 1));
  }
  for (int place = 0; place < Places; ++place) {
    painter.setPen(
        this->palette().color(place == this->Marked ? QPalette::Highlight : QPalette::WindowText));
    painter.drawText(
        QRectF(place * width / Places, height, width / Places, this->height() - height),
        Qt::AlignCenter, QString::number(place + 1));
  }
}

void pqVoxlumeRangeBar::mousePressEvent(QMouseEvent *event) {
  this->Pressed = event->pos();
  this->Model->beginGesture(tr("Window Peak"));
  if (this->Model->isDefault() || this->Model->selectedFeature()["shape"] != "peak")
    this->Model->addFeature(
        {}, {{"shape", "peak"},
             {"opacity", 0.7},
             {"center", this->valueAt(event->pos().x() / static_cast<double>(this->width()))},
             {"width", this->valueAt(0.55) - this->valueAt(0.45)}});
  this->Grabbed = this->Model->selectedFeature();
}

void pqVoxlumeRangeBar::mouseMoveEvent(QMouseEvent *event) {
  const QPointF moved = event->pos() - this->Pressed;
  QJsonObject peak = this->Grabbed;
  peak["center"] =
      this->valueAt(vlm_level_of(&this->Window, peak["center"].toDouble()) / VLM_TOP_LEVEL +
                    moved.x() / this->width());
  peak["width"] = peak["width"].toDouble() * std::exp2(-moved.y() / 40);
  peak.remove("slope");
  if (this->Model->inGesture())
    this->Model->setSelectedFeature({}, peak);
}

void pqVoxlumeRangeBar::mouseReleaseEvent(QMouseEvent *) {
  this->Model->endGesture();
}

void pqVoxlumeRangeBar::wheelEvent(QWheelEvent *event) {
  const double at = event->position().x() / this->width(),
               factor = std::pow(0.8, event->angleDelta().y() / 120.0);
  const vlm_axis_scale &whole = this->Model->scales()[0];
  const vlm_axis_scale window = {std::max(this->valueAt(at * (1 - factor)), whole.low),
                                 std::min(this->valueAt(at + (1 - at) * factor), whole.high),
                                 whole.logarithmic};
  if (vlm_level_of(&whole, window.high) - vlm_level_of(&whole, window.low) > 64)
    this->setWindow(window);
  Q_EMIT this->zoomed();
}

pqVoxlumeColorBar::pqVoxlumeColorBar(pqVoxlumeModel *model, QWidget *parent)
    : QWidget(parent), Model(model) {
  this->setObjectName("VoxlumeColorBar");
  this->setFixedHeight(4 * this->fontMetrics().height());
  this->setToolTip(tr("Drag the peak to a hue and saturation, or onto the grey ramp"));
  connect(model, &pqVoxlumeModel::changed, this, QOverload<>::of(&QWidget::update));
}

QColor pqVoxlumeColorBar::colorAt(const QPoint &pixel) const {
  const double x = vlm_clamp(pixel.x() / (this->width() - 1.0), 0, 1),
               y = pixel.y() / static_cast<double>(this->height() - GreyHeight);
  return y >= 1 ? QColor::fromHsvF(0, 0, x) : QColor::fromHsvF(x, 1 - std::max(y, 0.0), 1);
}

void pqVoxlumeColorBar::paintEvent(QPaintEvent *) {
  QImage colors(this->size(), QImage::Format_RGB32);
  for (int y = 0; y < colors.height(); ++y)
    for (int x = 0; x < colors.width(); ++x)
      colors.setPixelColor(x, y, this->colorAt({x, y}));
  QPainter painter(this);
  painter.drawImage(0, 0, colors);
  painter.setRenderHint(QPainter::Antialiasing);
  const QJsonArray features = this->Model->features();
  for (int i = 0; i < features.size(); ++i) {
    const QColor color = pqVoxlumeColor(features[i].toObject());
    const double radius = i == this->Model->selected() ? 7 : 4;
    painter.setBrush(color);
    painter.drawEllipse(
        color.hsvHue() < 0
            ? QPointF(color.valueF() * this->width(), this->height() - GreyHeight / 2.0)
            : QPointF(color.hsvHueF() * this->width(),
                      (1 - color.hsvSaturationF()) * (this->height() - GreyHeight)),
        radius, radius);
  }
}

void pqVoxlumeColorBar::mousePressEvent(QMouseEvent *event) {
  this->Model->beginGesture(tr("Recolour Feature"));
  this->mouseMoveEvent(event);
}

void pqVoxlumeColorBar::mouseMoveEvent(QMouseEvent *event) {
  if (this->Model->inGesture())
    this->Model->setSelectedFeature(
        {}, pqVoxlumeColored(this->Model->selectedFeature(), this->colorAt(event->pos())));
}

void pqVoxlumeColorBar::mouseReleaseEvent(QMouseEvent *) {
  this->Model->endGesture();
}
