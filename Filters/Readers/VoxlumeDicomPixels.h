// Finds the frames of a DICOM file, and reads one at a time. GDCM decodes them.
#ifndef VoxlumeDicomPixels_h
#define VoxlumeDicomPixels_h

#include "VoxlumeDicomHeader.h"

namespace voxlume {

// Fills in the header's `Pixels`. `file` must be positioned at the start of the pixel data. A
// truncated file is refused.
void FindDicomPixels(std::istream &file, int64_t fileBytes, DicomHeader &header);

// The stored numbers, in this machine's byte order. Colours come as RGB, pixel by pixel.
void ReadDicomFrame(const DicomHeader &header, size_t frame, char *numbers);

} // namespace voxlume

#endif
