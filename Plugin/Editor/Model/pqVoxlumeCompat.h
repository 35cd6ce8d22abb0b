// What differs for the editor between the ParaView and Qt versions that Voxlume builds against.
#ifndef pqVoxlumeCompat_h
#define pqVoxlumeCompat_h

#include <vtkPVVersion.h>
#include <vtkVector.h>
#if __has_include(<vtkVectorOperators.h>)
#include <vtkVectorOperators.h>
#endif

#include <QImage>

// The display property that moves the data.
constexpr const char *pqVoxlumeTranslation =
    PARAVIEW_VERSION_MAJOR * 100 + PARAVIEW_VERSION_MINOR >= 513 ? "Translation" : "Position";

inline QImage pqVoxlumeUpsideDown(const QImage &image) {
#if QT_VERSION >= QT_VERSION_CHECK(6, 9, 0)
  return image.flipped();
#else
  return image.mirrored();
#endif
}

#endif
