#include "VoxlumeByteStream.h"

#include "VoxlumeFolders.h"
#include "VoxlumeHeaderText.h"
#include "VoxlumeReadFailure.h"

#include <algorithm>
#include <cmath>
#include <iomanip>

namespace voxlume {
namespace {

constexpr int64_t Chunk = 1 << 18;
constexpr double GreatestCompression = 1032; // the best ratio that deflate can reach

[[noreturn]] void RefuseShort(const std::string &path, double promised, const std::string &held) {
  Refuse(path, Text("the file is truncated: the header promises ", std::setprecision(15), promised,
                    " bytes, and it holds ", held));
}

// gzip ends with the lowest 32 bits of the inflated length.
bool EndsWithLength(const ByteSource &source, double length) {
  vtksys::ifstream file(source.Path.c_str(), std::ios::binary);
  unsigned char last[4] = {};
  file.seekg(-4, std::ios::end).read(reinterpret_cast<char *>(last), 4);
  return last[0] + 0x100 * last[1] + 65536.0 * last[2] + 16777216.0 * last[3] ==
         std::fmod(length, 4294967296.0);
}

bool StartsAsGzip(const ByteSource &source) {
  ByteSource stored = source;
  stored.Compressed = false;
  std::string start(2, '\0');
  ByteStream(stored).ReadSome(0, &start[0], 2);
  return IsGzip(start);
}

} // namespace

bool IsGzip(const std::string &firstBytes) {
  return StartsWith(firstBytes, "\x1f\x8b");
}

ByteStream::ByteStream(const ByteSource &source)
    : Source(source), File(source.Path.c_str(), std::ios::binary) {
  if (!this->File)
    Refuse(source.Path, "the file cannot be read");
  if (!source.Compressed)
    return;
  this->Input.resize(Chunk);
  this->Skipped.resize(Chunk);
  const int eitherHeader = 32;
  if (inflateInit2(&this->Inflater, source.Bare ? -MAX_WBITS : MAX_WBITS + eitherHeader) != Z_OK)
    throw std::bad_alloc();
  this->Rewind();
}

ByteStream::~ByteStream() {
  if (this->Source.Compressed)
    inflateEnd(&this->Inflater);
}

void ByteStream::Rewind() {
  this->File.clear();
  this->File.seekg(this->Source.Start);
  inflateReset(&this->Inflater);
  this->Inflater.avail_in = 0;
  this->Position = 0;
  this->AtEnd = false;
}

bool ByteStream::Refill() {
  if (this->Inflater.avail_in == 0) {
    this->File.read(this->Input.data(), Chunk);
    this->Inflater.next_in = reinterpret_cast<Bytef *>(this->Input.data());
    this->Inflater.avail_in = static_cast<uInt>(this->File.gcount());
  }
  return this->Inflater.avail_in > 0;
}

int64_t ByteStream::Inflate(void *bytes, int64_t count) {
  int64_t done = 0;
  while (done < count) {
    const bool hasInput = this->Refill();
    // Only gzip has further members. What follows a bare stream may begin with any byte.
    if (this->AtEnd && (this->Source.Bare || !hasInput || *this->Inflater.next_in != 0x1f))
      break;
    if (this->AtEnd)
      inflateReset(&this->Inflater);
    const auto room = static_cast<uInt>(std::min<int64_t>(count - done, 1 << 30));
    this->Inflater.next_out = static_cast<Bytef *>(bytes) + done;
    this->Inflater.avail_out = room;
    const int result = inflate(&this->Inflater, Z_NO_FLUSH);
    done += room - this->Inflater.avail_out;
    this->AtEnd = result == Z_STREAM_END;
    if (result == Z_BUF_ERROR)
      break;
    if (result != Z_OK && !this->AtEnd)
      Refuse(this->Source.Path, Text("the compressed data is damaged (",
                                     this->Inflater.msg ? this->Inflater.msg : "no memory", ")"));
  }
  this->Position += done;
  return done;
}

int64_t ByteStream::ReadSome(int64_t offset, void *bytes, int64_t count) {
  if (!this->Source.Compressed) {
    this->File.clear();
    this->File.seekg(this->Source.Start + offset).read(static_cast<char *>(bytes), count);
    return this->File.gcount();
  }
  if (offset < this->Position)
    this->Rewind();
  while (this->Position < offset)
    if (this->Inflate(this->Skipped.data(), std::min(Chunk, offset - this->Position)) == 0)
      return 0;
  return this->Inflate(bytes, count);
}

void ByteStream::Read(int64_t offset, void *bytes, int64_t count) {
  if (this->ReadSome(offset, bytes, count) < count)
    Refuse(this->Source.Path, "the file is truncated: it ends before the voxels do");
}

void ByteStream::CheckToEnd() {
  if (!this->Source.Compressed)
    return;
  // If more than a chunk of data follows the voxels, the checksum is left unchecked.
  if (this->Inflate(this->Skipped.data(), Chunk) < Chunk && !this->AtEnd)
    Refuse(this->Source.Path, "the file is truncated: its checksum is missing");
}

void ByteStream::RequireLength(const ByteSource &source, double length, vlm_job *job) {
  const int64_t stored = std::max<int64_t>(FileSize(source.Path) - source.Start, 0);
  if (length > static_cast<double>(stored) * (source.Compressed ? GreatestCompression : 1))
    RefuseShort(source.Path, length, Text(stored, source.Compressed ? " compressed ones" : ""));
  // zlib's streams do not give their length.
  if (!source.Compressed || !StartsAsGzip(source) || EndsWithLength(source, length))
    return;
  ByteStream stream(source);
  while (static_cast<double>(stream.Position) < length) {
    if (stream.Inflate(stream.Skipped.data(), Chunk) == 0)
      RefuseShort(source.Path, length, Text(stream.Position));
    Require(vlm_job_report(job, std::min(static_cast<double>(stream.Position) / length, 1.0)), job);
  }
}

} // namespace voxlume
