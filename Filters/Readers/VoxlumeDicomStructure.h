// Checks that the elements of a DICOM header fit inside one another and in the file. GDCM aborts
// the process, or allocates gigabytes, on some headers where they do not.
#ifndef VoxlumeDicomStructure_h
#define VoxlumeDicomStructure_h

#include <cstdint>
#include <istream>

namespace voxlume {

// How many bytes from the start are whole top-level elements, up to the start of the pixels. It
// leaves the file at its start.
struct SoundPart {
  int64_t Length;
  bool ReachesPixels;
};
SoundPart FindSoundPart(std::istream &file, int64_t fileBytes);

} // namespace voxlume

#endif
