#include "VoxlumeDicomStructure.h"

#include <gdcmVR.h>

#include <cstring>

namespace voxlume {
namespace {

constexpr uint32_t Item = 0xfffee000, EndOfItem = 0xfffee00d, EndOfSequence = 0xfffee0dd,
                   Pixels = 0x7fe00010, OpenEnded = 0xffffffff;
constexpr int MaxNesting = 32;

struct Element {
  uint32_t Tag = 0, Length = 0;
  gdcm::VR::VRType Kind = gdcm::VR::INVALID;
};

struct Encoding {
  bool NamesKinds, BigEndian;
};

bool IsKind(const unsigned char *letters) {
  return letters[0] >= 'A' && letters[0] <= 'Z' && letters[1] >= 'A' && letters[1] <= 'Z';
}

uint32_t Number(const unsigned char *bytes, int count, Encoding encoding) {
  uint32_t number = 0;
  for (int i = 0; i < count; ++i)
    number = number << 8 | bytes[encoding.BigEndian ? i : count - 1 - i];
  return number;
}

// Walks the elements of a header. Each step returns false if the file is malformed.
class Walker {
public:
  Walker(std::istream &file, int64_t fileBytes) : File(file), FileBytes(fileBytes) {}

  SoundPart Walk() {
    unsigned char start[132] = {};
    if (!this->Take(start, sizeof start) || std::memcmp(start + 128, "DICM", 4) != 0)
      this->GoTo(0);
    // The file meta information (group 2) has its own encoding, and may name the wrong one for the
    // rest. The encoding is therefore guessed from the bytes.
    Encoding encoding = {true, false};
    for (bool inMeta = true;;) {
      const int64_t before = this->Position;
      if (inMeta && this->Take(start, 8)) {
        inMeta = start[0] == 2 && start[1] == 0;
        encoding = {IsKind(start + 4), start[0] == 0 && start[1] != 0};
        this->GoTo(before);
      }
      Element element;
      if (!this->ReadStart(encoding, element) || element.Tag >> 16 == 0xfffe ||
          element.Tag > Pixels)
        return {before, false};
      if (element.Tag == Pixels) {
        const bool fits = !encoding.NamesKinds || element.Kind == gdcm::VR::OB ||
                          element.Kind == gdcm::VR::OW || element.Kind == gdcm::VR::UN;
        return {fits ? this->Position : before, fits};
      }
      if (!this->SkipValue(element, encoding, this->FileBytes, 0))
        return {before, false};
    }
  }

  void GoTo(int64_t position) {
    this->File.clear();
    this->Position = position;
    this->File.seekg(position);
  }

private:
  bool Take(unsigned char *bytes, int count) {
    this->Position += count;
    return static_cast<bool>(this->File.read(reinterpret_cast<char *>(bytes), count));
  }

  bool Skip(uint32_t length, int64_t end) {
    if (this->Position + length > end)
      return false;
    // Seeking empties the stream's buffer, so short values are read past instead.
    if (length > 4096)
      this->GoTo(this->Position + length);
    else
      this->Position += this->File.ignore(length).gcount();
    return true;
  }

  bool ReadStart(Encoding encoding, Element &element) {
    unsigned char bytes[12];
    if (!this->Take(bytes, 8))
      return false;
    element.Tag = Number(bytes, 2, encoding) << 16 | Number(bytes + 2, 2, encoding);
    element.Length = Number(bytes + 4, 4, encoding);
    if (!encoding.NamesKinds || element.Tag >> 16 == 0xfffe)
      return true;
    if (!IsKind(bytes + 4))
      return false;
    const char name[] = {static_cast<char>(bytes[4]), static_cast<char>(bytes[5]), 0};
    element.Kind = gdcm::VR::GetVRTypeFromFile(name);
    element.Length = Number(bytes + 6, 2, encoding);
    if (gdcm::VR::GetLength(element.Kind) == 2)
      return true;
    if (!this->Take(bytes + 8, 4))
      return false;
    element.Length = Number(bytes + 8, 4, encoding);
    return true;
  }

  bool SkipValue(const Element &element, Encoding encoding, int64_t end, int depth) {
    const bool open = element.Length == OpenEnded, fragments = element.Tag == Pixels;
    if (!open && element.Kind != gdcm::VR::SQ)
      return this->Skip(element.Length, end);
    if (element.Kind == gdcm::VR::UN)
      encoding = {false, false};
    const int64_t last = open ? end : this->Position + element.Length;
    if (depth == MaxNesting || last > end ||
        (encoding.NamesKinds && element.Kind != gdcm::VR::SQ && !fragments))
      return false;
    for (Element item; open || this->Position < last;) {
      if (!this->ReadStart(encoding, item) || this->Position > last)
        return false;
      if (item.Tag != Item)
        return open && item.Tag == EndOfSequence;
      if (!(fragments ? this->Skip(item.Length, last)
                      : this->SkipItem(item, encoding, last, depth)))
        return false;
    }
    return true;
  }

  bool SkipItem(const Element &item, Encoding encoding, int64_t end, int depth) {
    const bool open = item.Length == OpenEnded;
    const int64_t last = open ? end : this->Position + item.Length;
    for (Element element; open || this->Position < last;) {
      element = {};
      if (last > end || !this->ReadStart(encoding, element) || this->Position > last)
        return false;
      if (element.Tag >> 16 == 0xfffe)
        return open && element.Tag == EndOfItem;
      if (!this->SkipValue(element, encoding, last, depth + 1))
        return false;
    }
    return true;
  }

  std::istream &File;
  const int64_t FileBytes;
  int64_t Position = 0;
};

} // namespace

SoundPart FindSoundPart(std::istream &file, int64_t fileBytes) {
  Walker walker(file, fileBytes);
  const SoundPart part = walker.Walk();
  walker.GoTo(0);
  return part;
}

} // namespace voxlume
