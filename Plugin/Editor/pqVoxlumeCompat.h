// What differs for the editor between the ParaView and Qt versions that Voxlume builds against.
#ifndef pqVoxlumeCompat_h
#define pqVoxlumeCompat_h

#include <vtkVector.h>
#if __has_include(<vtkVectorOperators.h>)
#include <vtkVectorOperators.h>
#endif

#include <QImage>

inline QImage pqVoxlumeUpsideDown(const QImage &image) {
#if QT_VERSION >= QT_VERSION_CHECK(6, 9, 0)
  return image.flipped();
#else
  return image.mirrored();
#endif
}

#endif
