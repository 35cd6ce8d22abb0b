#include "VoxlumeDicomPixels.h"

#include "vlm_run_lengths.h"

#include <gdcmImage.h>
#include <gdcmSequenceOfFragments.h>

#include <algorithm>
#include <cstring>

namespace voxlume {
namespace {

using Syntax = gdcm::TransferSyntax;

Syntax SyntaxOf(const DicomHeader &header) {
  return Syntax::GetTSType(header.TransferSyntax.c_str());
}

uint32_t LittleEndian(const unsigned char *bytes) {
  return bytes[0] | bytes[1] << 8 | bytes[2] << 16 | static_cast<uint32_t>(bytes[3]) << 24;
}

[[noreturn]] void RefuseTruncated(const DicomHeader &header) {
  Refuse(header.Path, "the file is truncated: it ends before the pixels do");
}

// Walking the fragments here finds a truncated file before GDCM can meet it, and lets each thread
// decode frames of its own.
void FindFragments(std::istream &file, int64_t fileBytes, DicomHeader &header) {
  constexpr uint32_t Item = 0xe000fffe, EndOfItems = 0xe0ddfffe;
  std::vector<DicomSpan> fragments;
  std::vector<bool> startsPicture;
  for (int64_t at = file.tellg();;) {
    unsigned char start[10] = {};
    file.clear();
    if (file.seekg(at).read(reinterpret_cast<char *>(start), sizeof start).gcount() < 8)
      RefuseTruncated(header);
    if (LittleEndian(start) == EndOfItems)
      break;
    if (LittleEndian(start) != Item)
      Refuse(header.Path, "the file is damaged: its compressed pixels break off");
    fragments.push_back({at + 8, LittleEndian(start + 4)});
    startsPicture.push_back(start[8] == 0xff && (start[9] == 0xd8 || start[9] == 0x4f));
    at += 8 + fragments.back().Length;
    if (at > fileBytes)
      RefuseTruncated(header);
  }
  // The first fragment is a table of offsets, which is often empty.
  const size_t frames = header.Frames.size();
  for (size_t i = 1; i < fragments.size(); ++i) {
    if (i == 1 || fragments.size() == frames + 1 || (frames > 1 && startsPicture[i]))
      header.Pixels.emplace_back();
    header.Pixels.back().push_back(fragments[i]);
  }
  if (header.Pixels.size() != frames)
    Refuse(header.Path, Text("the header promises ", frames, " frames, and the file holds ",
                             header.Pixels.size()));
}

// GDCM overruns its buffers where a compressed frame has another size than the file's header gives.
bool MatchesHeader(const DicomHeader &header, const std::string &frame) {
  const auto number = [&](size_t at, size_t count) {
    int64_t value = 0;
    for (size_t i = at; i < at + count; ++i)
      value = value << 8 | (i < frame.size() ? static_cast<unsigned char>(frame[i]) : 0);
    return value;
  };
  const auto matches = [&](int64_t columns, int64_t rows, int64_t samples, int64_t bits) {
    return columns == header.Columns && rows == header.Rows && samples == header.Samples &&
           (bits + 7) / 8 == header.BitsAllocated / 8;
  };
  if (number(0, 2) != 0xffd8) { // JPEG 2000 has its sizes in the SIZ segment
    const size_t at = frame.find("\xff\x4f\xff\x51");
    return at != std::string::npos &&
           matches(number(at + 8, 4) - number(at + 16, 4), number(at + 12, 4) - number(at + 20, 4),
                   number(at + 40, 2), (number(at + 42, 1) & 0x7f) + 1);
  }
  // JPEG and JPEG-LS have them in the start-of-frame segment.
  for (size_t at = 2; number(at, 1) == 0xff; at += 2 + number(at + 2, 2))
    if ((number(at + 1, 1) & 0xfc) == 0xc0 || number(at + 1, 1) == 0xf7)
      return matches(number(at + 7, 2), number(at + 5, 2), number(at + 9, 1), number(at + 4, 1));
  return false;
}

void Decode(const DicomHeader &header, const std::string &compressed, char *numbers) {
  const char *failure = "the compressed pixels are damaged, or GDCM cannot decode their kind";
  if (!MatchesHeader(header, compressed))
    Refuse(header.Path, failure);
  gdcm::Fragment fragment;
  fragment.SetByteValue(compressed.data(), static_cast<uint32_t>(compressed.size()));
  const gdcm::SmartPointer<gdcm::SequenceOfFragments> fragments = new gdcm::SequenceOfFragments;
  fragments->AddFragment(fragment);
  gdcm::DataElement pixels(gdcm::Tag(0x7fe0, 0x0010));
  pixels.SetValue(*fragments);

  gdcm::Image image;
  image.SetNumberOfDimensions(2);
  image.SetDimension(0, header.Columns);
  image.SetDimension(1, header.Rows);
  image.SetPixelFormat(gdcm::PixelFormat(header.Samples, header.BitsAllocated, header.BitsStored,
                                         header.BitsStored - 1, header.Signed));
  using Colors = gdcm::PhotometricInterpretation;
  const Colors::PIType colors = Colors::GetPIType(header.Photometric.c_str());
  const bool fits = colors != Colors::PI_END && colors != Colors::UNKNOWN &&
                    Colors(colors).GetSamplesPerPixel() == header.Samples;
  const Colors::PIType fallback = header.Samples == 1 ? Colors::MONOCHROME2 : Colors::RGB;
  image.SetPhotometricInterpretation(fits ? colors : fallback);
  image.SetTransferSyntax(SyntaxOf(header));
  image.SetDataElement(pixels);
  if (static_cast<int64_t>(image.GetBufferLength()) != header.FrameBytes() ||
      !image.GetBuffer(numbers))
    Refuse(header.Path, failure);
}

void InterleaveColors(char *numbers, int64_t pixels) {
  const std::vector<char> planes(numbers, numbers + 3 * pixels);
  for (int color = 0; color < 3; ++color)
    vlm_copy_strided(planes.data() + color * pixels, 1, numbers + color, 3, pixels, 1);
}

} // namespace

void FindDicomPixels(std::istream &file, int64_t fileBytes, DicomHeader &header) {
  const Syntax syntax = SyntaxOf(header);
  if (!syntax.IsValid())
    Refuse(header.Path, "GDCM does not know its transfer syntax");
  if (syntax.IsEncapsulated()) {
    FindFragments(file, fileBytes, header);
    return;
  }
  if (header.Photometric == "YBR_FULL_422")
    Refuse(header.Path, "uncompressed pixels with halved chroma are not supported");
  const int64_t start = file.tellg(), bytes = header.FrameBytes();
  const auto frames = static_cast<int64_t>(header.Frames.size());
  if (start + frames * bytes > fileBytes)
    Refuse(header.Path, Text("the file is truncated: the header promises ", frames * bytes,
                             " bytes of pixels, and it holds ", fileBytes - start));
  for (int64_t frame = 0; frame < frames; ++frame)
    header.Pixels.push_back({{start + frame * bytes, bytes}});
}

void ReadDicomFrame(const DicomHeader &header, size_t frame, char *numbers) {
  const Syntax syntax = SyntaxOf(header);
  const int64_t pixels = int64_t{header.Columns} * header.Rows;
  ByteStream stream(header.Source);
  if (syntax.IsEncapsulated()) {
    std::string compressed;
    for (const DicomSpan &span : header.Pixels[frame]) {
      compressed.resize(compressed.size() + span.Length);
      stream.Read(span.Start, &compressed[compressed.size() - span.Length], span.Length);
    }
    if (syntax != Syntax::RLELossless)
      Decode(header, compressed, numbers);
    else if (!vlm_decode_run_lengths(
                 reinterpret_cast<const uint8_t *>(compressed.data()), compressed.size(), pixels,
                 header.Samples, header.BitsAllocated / 8, reinterpret_cast<uint8_t *>(numbers)))
      Refuse(header.Path, "the compressed pixels are damaged");
  } else {
    stream.Read(header.Pixels[frame][0].Start, numbers, header.FrameBytes());
    if (syntax == Syntax::ExplicitVRBigEndian || syntax == Syntax::ImplicitVRBigEndianPrivateGE)
      vlm_swap_bytes(numbers, pixels * header.Samples, header.BitsAllocated / 8);
  }
  if (header.Samples == 1) {
    vlm_keep_low_bits(numbers, header.Frames[frame].Storage.type, pixels, header.BitsStored);
    return;
  }
  if (header.Planar && !syntax.IsEncapsulated())
    InterleaveColors(numbers, pixels);
  if (StartsWith(header.Photometric, "YBR_FULL"))
    vlm_ybr_to_rgb(reinterpret_cast<uint8_t *>(numbers), pixels);
}

} // namespace voxlume
