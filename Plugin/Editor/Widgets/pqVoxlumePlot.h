// The joint histogram, with the function, its handles and the probe drawn over it.
#ifndef pqVoxlumePlot_h
#define pqVoxlumePlot_h

#include "pqVoxlumeModel.h"
#include "vlm_plot.h"
#include "vlm_plot_handles.h"

#include <QImage>
#include <QWidget>

class pqVoxlumePlot : public QWidget {
  Q_OBJECT

public:
  pqVoxlumePlot(pqVoxlumeModel *model, QWidget *parent);
  ~pqVoxlumePlot() override;

  void setAxes(int x, int y);
  int axis(int side) const { return this->Plot.axes[side]; }
  void resetZoom();
  void addShape(const vlm_shape *shape);
  // These take the answers to the "probe" and "line" questions. An empty answer hides the mark.
  void setProbe(const QJsonObject &probe);
  void setLine(const QJsonArray &values);
  // The pen's feature, drawn dashed.
  void setTemporary(const QJsonObject &feature);
  Q_INVOKABLE QPointF pixelAt(double x, double y) const;
  QSize sizeHint() const override { return {380, 250}; }

protected:
  void showEvent(QShowEvent *) override { this->Fetching.start(0); }
  void paintEvent(QPaintEvent *event) override;
  void mousePressEvent(QMouseEvent *event) override;
  void mouseMoveEvent(QMouseEvent *event) override;
  void mouseReleaseEvent(QMouseEvent *event) override;
  void mouseDoubleClickEvent(QMouseEvent *event) override;
  void wheelEvent(QWheelEvent *event) override;
  void keyPressEvent(QKeyEvent *event) override;

private:
  enum class Drag { None, Feature, Color, Pan };

  QRectF area() const;
  QPointF pixelOf(const double fraction[2]) const;
  QPointF pixelOf(const QJsonValue &values) const;
  std::array<double, 2> fractionOf(const QPointF &pixel) const;
  int hit(int feature, const QPointF &pixel) const;
  void reparse();
  void fetchHistogram();
  void setWindow(int side, double low, double high);
  void edit(const QString &label, QJsonObject feature,
            const std::function<bool(vlm_feature *)> &change);
  void paintAxes(QPainter &painter) const;
  void paintOutline(QPainter &painter, const vlm_feature &feature, const QPen &pen,
                    bool handles) const;
  void paintOpacityAxis(QPainter &painter) const;
  void paintWindow(QPainter &painter) const;
  void paintProbe(QPainter &painter) const;

  pqVoxlumeModel *Model;
  vlm_plot Plot{{0, 1}, {}, {}}, HistogramPlot{};
  vlm_document Parsed = vlm_document_default(), Temporary = vlm_document_default();
  QImage Histogram;
  pqVoxlumeTimer Fetching;
  bool Fitting = false;
  QJsonObject Probe, Grabbed;
  QJsonArray Line;
  Drag Dragging = Drag::None;
  int Handle = VLM_NO_HANDLE;
  QPointF Pressed;
};

#endif
