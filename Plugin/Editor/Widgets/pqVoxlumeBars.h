// The two bars of the guided page (Koenig and Groeller 2001).
#ifndef pqVoxlumeBars_h
#define pqVoxlumeBars_h

#include "pqVoxlumeModel.h"

#include <QWidget>

// The histogram of the first axis, with the peaks and the places of the thumbnails.
class pqVoxlumeRangeBar : public QWidget {
  Q_OBJECT

public:
  static constexpr int Places = 12;

  pqVoxlumeRangeBar(pqVoxlumeModel *model, QWidget *parent);
  const vlm_axis_scale &shownRange() const { return this->Window; }
  // The value at a fraction of the part that is in view.
  double valueAt(double fraction) const {
    return vlm_value_at(&this->Window, fraction * VLM_TOP_LEVEL);
  }
  void setMarked(int place);

Q_SIGNALS:
  void zoomed();

protected:
  void paintEvent(QPaintEvent *event) override;
  void mousePressEvent(QMouseEvent *event) override;
  void mouseMoveEvent(QMouseEvent *event) override;
  void mouseReleaseEvent(QMouseEvent *event) override;
  void wheelEvent(QWheelEvent *event) override;
  void showEvent(QShowEvent *) override { this->setWindow(this->Window); }

private:
  void setWindow(const vlm_axis_scale &window);

  pqVoxlumeModel *Model;
  vlm_axis_scale Window{0, 1, false};
  QByteArray Heights;
  QJsonObject Grabbed;
  QPoint Pressed;
  int Marked = -1;
};

// A colour picker with hue across and saturation up, above a grey ramp. Dragging in it colours the
// selected feature.
class pqVoxlumeColorBar : public QWidget {
  Q_OBJECT

public:
  pqVoxlumeColorBar(pqVoxlumeModel *model, QWidget *parent);

protected:
  void paintEvent(QPaintEvent *event) override;
  void mousePressEvent(QMouseEvent *event) override;
  void mouseMoveEvent(QMouseEvent *event) override;
  void mouseReleaseEvent(QMouseEvent *event) override;

private:
  QColor colorAt(const QPoint &pixel) const;

  pqVoxlumeModel *Model;
};

#endif
