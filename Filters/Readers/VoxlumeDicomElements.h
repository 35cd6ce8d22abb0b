// Splits a DICOM header into its elements (PS3.5, section 7). GDCM's reader is not used, because it
// aborts the process, or allocates gigabytes, on many damaged headers.
#ifndef VoxlumeDicomElements_h
#define VoxlumeDicomElements_h

#include <cstdint>
#include <istream>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace voxlume {

struct DicomEncoding {
  bool NamesKinds, BigEndian;
};

struct DicomDataSet;
using DicomItems = std::vector<std::shared_ptr<const DicomDataSet>>;

// A header, or an item of a sequence in one. A tag is the group and then the element.
struct DicomDataSet {
  DicomEncoding Encoding = {true, false};
  std::map<uint32_t, std::string> Values;
  std::map<uint32_t, DicomItems> Sequences;
};

// Reads up to the pixels, and leaves the file where they begin. If the header breaks off before
// them, it returns false, and `header` has the elements up to there.
bool ReadDicomElements(std::istream &file, int64_t fileBytes, DicomDataSet &header);

// A file that does not name the kinds of its elements holds a sequence as a plain value. Returns
// false if that is damaged.
bool ReadDicomItems(const std::string &value, DicomItems &items);

} // namespace voxlume

#endif
