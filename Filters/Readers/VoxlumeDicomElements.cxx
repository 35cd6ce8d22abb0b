#include "VoxlumeDicomElements.h"

#include <cstring>
#include <sstream>

namespace voxlume {
namespace {

constexpr uint32_t Item = 0xfffee000, EndOfItem = 0xfffee00d, EndOfSequence = 0xfffee0dd,
                   Pixels = 0x7fe00010, OpenEnded = 0xffffffff;
constexpr int MaxNesting = 32;

// What stands before a value. `Kind` is its value representation, if the file names that.
struct Start {
  uint32_t Tag = 0, Length = 0;
  std::string Kind;

  bool IsDelimiter() const { return this->Tag >> 16 == 0xfffe; }
};

bool IsKind(const unsigned char *letters) {
  return letters[0] >= 'A' && letters[0] <= 'Z' && letters[1] >= 'A' && letters[1] <= 'Z';
}

bool HasShortLength(const std::string &kind) {
  return std::strstr("AE AS AT CS DA DS DT FD FL IS LO LT PN SH SL SS ST TM UI UL US",
                     kind.c_str()) != nullptr;
}

uint32_t Number(const unsigned char *bytes, int count, DicomEncoding encoding) {
  uint32_t number = 0;
  for (int i = 0; i < count; ++i)
    number = number << 8 | bytes[encoding.BigEndian ? i : count - 1 - i];
  return number;
}

// Each step returns false if the file is malformed. `end` is where the enclosing value ends.
class Parser {
public:
  Parser(std::istream &file, int64_t fileBytes) : File(file), FileBytes(fileBytes) {}

  bool ReadHeader(DicomDataSet &header) {
    unsigned char bytes[132] = {};
    if (!this->Take(bytes, sizeof bytes) || std::memcmp(bytes + 128, "DICM", 4) != 0)
      this->GoTo(0);
    // The file meta information (group 2) has its own encoding, and may name the wrong one for the
    // rest. The encoding is therefore guessed from the bytes.
    for (bool inMeta = true;;) {
      const int64_t before = this->Position;
      if (inMeta && this->Take(bytes, 8)) {
        inMeta = bytes[0] == 2 && bytes[1] == 0;
        header.Encoding = {IsKind(bytes + 4), bytes[0] == 0 && bytes[1] != 0};
        this->GoTo(before);
      }
      Start start;
      if (!this->ReadStart(header.Encoding, start) || start.Tag > Pixels)
        return false;
      if (start.Tag == Pixels)
        return start.Kind.empty() || start.Kind == "OB" || start.Kind == "OW" || start.Kind == "UN";
      if (!this->ReadValue(start, this->FileBytes, 0, header))
        return false;
    }
  }

  bool ReadSequence(const Start &start, DicomEncoding encoding, int64_t end, int depth,
                    DicomItems &items) {
    const bool open = start.Length == OpenEnded;
    const int64_t last = open ? end : this->Position + start.Length;
    if (depth == MaxNesting || last > end)
      return false;
    while (open || this->Position < last) {
      Start item;
      if (!this->ReadStart(encoding, item) || this->Position > last)
        return false;
      if (item.Tag != Item)
        return open && item.Tag == EndOfSequence;
      const auto set = std::make_shared<DicomDataSet>();
      set->Encoding = encoding;
      items.push_back(set);
      // The items of an icon's compressed pixels hold bytes, not elements.
      if (!(start.Tag == Pixels ? this->ReadBytes(item.Length, last, set->Values[Pixels])
                                : this->ReadItem(item, last, depth, *set)))
        return false;
    }
    return true;
  }

private:
  void GoTo(int64_t position) {
    this->File.clear();
    this->Position = position;
    this->File.seekg(position);
  }

  bool Take(void *bytes, int64_t count) {
    this->Position += count;
    return static_cast<bool>(this->File.read(static_cast<char *>(bytes), count));
  }

  bool ReadBytes(uint32_t length, int64_t end, std::string &value) {
    if (this->Position + length > end)
      return false;
    value.resize(length);
    return this->Take(&value[0], length);
  }

  bool ReadStart(DicomEncoding encoding, Start &start) {
    unsigned char bytes[12];
    if (!this->Take(bytes, 8))
      return false;
    start.Tag = Number(bytes, 2, encoding) << 16 | Number(bytes + 2, 2, encoding);
    start.Length = Number(bytes + 4, 4, encoding);
    if (!encoding.NamesKinds || start.IsDelimiter())
      return true;
    if (!IsKind(bytes + 4))
      return false;
    start.Kind.assign(bytes + 4, bytes + 6);
    start.Length = Number(bytes + 6, 2, encoding);
    if (HasShortLength(start.Kind))
      return true;
    if (!this->Take(bytes + 8, 4))
      return false;
    start.Length = Number(bytes + 8, 4, encoding);
    return true;
  }

  bool ReadValue(const Start &start, int64_t end, int depth, DicomDataSet &set) {
    if (start.Length != OpenEnded && start.Kind != "SQ")
      return this->ReadBytes(start.Length, end, set.Values[start.Tag]);
    const DicomEncoding encoding = start.Kind == "UN" ? DicomEncoding{false, false} : set.Encoding;
    return (!encoding.NamesKinds || start.Kind == "SQ" || start.Tag == Pixels) &&
           this->ReadSequence(start, encoding, end, depth, set.Sequences[start.Tag]);
  }

  bool ReadItem(const Start &item, int64_t end, int depth, DicomDataSet &set) {
    const bool open = item.Length == OpenEnded;
    const int64_t last = open ? end : this->Position + item.Length;
    while (open || this->Position < last) {
      Start start;
      if (last > end || !this->ReadStart(set.Encoding, start) || this->Position > last)
        return false;
      if (start.IsDelimiter())
        return open && start.Tag == EndOfItem;
      if (!this->ReadValue(start, last, depth + 1, set))
        return false;
    }
    return true;
  }

  std::istream &File;
  const int64_t FileBytes;
  int64_t Position = 0;
};

} // namespace

bool ReadDicomElements(std::istream &file, int64_t fileBytes, DicomDataSet &header) {
  return Parser(file, fileBytes).ReadHeader(header);
}

bool ReadDicomItems(const std::string &value, DicomItems &items) {
  std::istringstream stream(value);
  Start start;
  start.Length = static_cast<uint32_t>(value.size());
  return Parser(stream, start.Length).ReadSequence(start, {false, false}, start.Length, 0, items);
}

} // namespace voxlume
