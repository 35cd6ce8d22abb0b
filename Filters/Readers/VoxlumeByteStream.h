// Reads a file's bytes from a given offset on, and inflates them if they are gzip or zlib data.
#ifndef VoxlumeByteStream_h
#define VoxlumeByteStream_h

#include "vlm_job.h"

#include <vtk_zlib.h>
#include <vtksys/FStream.hxx>

#include <string>
#include <vector>

namespace voxlume {

struct ByteSource {
  std::string Path;
  int64_t Start = 0;
  bool Compressed = false;
  bool Bare = false; // compressed without a header or a checksum
};

bool IsGzip(const std::string &firstBytes);

class ByteStream {
public:
  explicit ByteStream(const ByteSource &source);
  ~ByteStream();
  ByteStream(const ByteStream &) = delete;
  ByteStream &operator=(const ByteStream &) = delete;

  // Returns the number of bytes read, which is less than `count` at the end. Compressed data is
  // fastest to read in order.
  int64_t ReadSome(int64_t offset, void *bytes, int64_t count);
  void Read(int64_t offset, void *bytes, int64_t count);
  // A compressed stream ends with a checksum, which is checked only when it is reached.
  void CheckToEnd();

  // Refuses a source that holds fewer bytes, as early as that can be known.
  static void RequireLength(const ByteSource &source, double length, vlm_job *job);

private:
  int64_t Inflate(void *bytes, int64_t count);
  bool Refill();
  void Rewind();

  ByteSource Source;
  vtksys::ifstream File;
  z_stream Inflater{};
  std::vector<char> Input, Skipped;
  int64_t Position = 0;
  bool AtEnd = false; // at the end of one compressed stream; another may follow it
};

} // namespace voxlume

#endif
