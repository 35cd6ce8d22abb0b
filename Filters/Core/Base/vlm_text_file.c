#include "vlm_text_file.h"

#include "vlm_platform.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const char *name;
  int unit_bytes;
  bool big_endian;
} encoding;

/* Without a byte-order mark, the first character is assumed to be ASCII. The positions of its zero
 * bytes then show the encoding. */
static encoding encoding_of(const unsigned char *b, size_t size) {
  if (size >= 4 && !b[2] && !b[3] && (!b[1] || (b[0] == 0xff && b[1] == 0xfe)))
    return (encoding){"UTF-32LE", 4, false};
  if (size >= 4 && !b[0] && !b[1])
    return (encoding){"UTF-32BE", 4, true};
  if (size >= 2 && (!b[1] || (b[0] == 0xff && b[1] == 0xfe)))
    return (encoding){"UTF-16LE", 2, false};
  if (size >= 2 && (!b[0] || (b[0] == 0xfe && b[1] == 0xff)))
    return (encoding){"UTF-16BE", 2, true};
  return (encoding){"UTF-8", 1, false};
}

/* Windows has no iconv, and the cores do without VTK, so they decode these few encodings. */
typedef struct {
  encoding form;
  const unsigned char *at, *end;
} decoder;

/* Returns 0 at the end. */
static uint32_t next_unit(decoder *in) {
  const int bytes = in->form.unit_bytes;
  if (in->end - in->at < bytes)
    return 0;
  uint32_t unit = 0;
  for (int i = 0; i < bytes; ++i)
    unit = unit << 8 | in->at[in->form.big_endian ? i : bytes - 1 - i];
  in->at += bytes;
  return unit;
}

/* The bytes that follow the first in UTF-8. */
static int trailing_bytes(uint32_t character) {
  return (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);
}

/* Returns 0 for anything but a valid character. */
static uint32_t next_character(decoder *in) {
  uint32_t character = next_unit(in);
  if (in->form.unit_bytes == 1 && character >= 0x80) {
    const int trailing = (character >= 0xc0) + (character >= 0xe0) + (character >= 0xf0);
    bool valid = trailing > 0 && character < 0xf8;
    character &= 0x3fU >> trailing;
    for (int i = 0; i < trailing; ++i) {
      const uint32_t byte = next_unit(in);
      valid &= byte >> 6 == 2;
      character = character << 6 | (byte & 0x3f);
    }
    if (!valid || trailing_bytes(character) != trailing)
      return 0;
  } else if (in->form.unit_bytes == 2 && character >> 10 == 0xd800 >> 10) {
    const uint32_t low = next_unit(in);
    if (low >> 10 != 0xdc00 >> 10)
      return 0;
    character = 0x10000 + ((character & 0x3ff) << 10 | (low & 0x3ff));
  }
  const bool is_surrogate = character >= 0xd800 && character <= 0xdfff;
  return is_surrogate || character > 0x10ffff ? 0 : character;
}

/* Returns the end of what it wrote. */
static char *write_utf8(uint32_t character, char *out) {
  static const unsigned marks[] = {0, 0xc0, 0xe0, 0xf0};
  const int trailing = trailing_bytes(character);
  *out++ = (char)(marks[trailing] | character >> 6 * trailing);
  for (int i = trailing - 1; i >= 0; --i)
    *out++ = (char)(0x80 | (character >> 6 * i & 0x3f));
  return out;
}

/* Removes the byte-order mark and turns CRLF and CR into LF, up to the first zero byte. Returns the
 * number of the last line. */
static int tidy(char *text) {
  int line = 1;
  char *out = text;
  for (const char *in = text + (strncmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0); *in; ++in) {
    if (in[0] == '\r' && in[1] == '\n')
      continue;
    *out = (char)(*in == '\r' ? '\n' : *in);
    if (*out == '\n')
      ++line;
    ++out;
  }
  *out = 0;
  return line;
}

vlm_status vlm_text_decode(const unsigned char *bytes, size_t size, char **text, vlm_job *job) {
  decoder in = {encoding_of(bytes, size), bytes, bytes + size};
  char *decoded = vlm_allocate(1, 2 * size + 1, "the text", job), *out = decoded;
  if (!decoded)
    return VLM_NO_MEMORY;
  bool whole = true;
  while (whole && in.at < in.end) {
    const uint32_t character = next_character(&in);
    whole = character != 0;
    out = write_utf8(character, out);
  }
  const int line = tidy(decoded);
  if (!whole) {
    free(decoded);
    return vlm_fail(job, VLM_BAD_INPUT, "line %d: this is not %s text; save the file as UTF-8",
                    line, in.form.name);
  }
  *text = decoded;
  return VLM_OK;
}

static void keep_ascii(unsigned char *bytes, size_t size) {
  if (encoding_of(bytes, size).unit_bytes > 1)
    return;
  for (size_t i = size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0; i < size; ++i)
    bytes[i] = bytes[i] < 0x80 ? bytes[i] : '?';
}

static vlm_status read_file(const char *path, size_t limit, bool only_ascii, char **text,
                            vlm_job *job) {
  if (vlm_is_special_file(path))
    return vlm_fail(job, VLM_BAD_INPUT, "cannot read it: it is not an ordinary file");
  FILE *file = vlm_open_for_reading(path);
  if (!file)
    return vlm_fail(job, VLM_BAD_INPUT, "cannot read it: %s", strerror(errno));
  unsigned char *bytes = vlm_allocate(1, limit + 1, "the file", job);
  const size_t size = bytes ? fread(bytes, 1, limit + 1, file) : 0;
  if (bytes && only_ascii)
    keep_ascii(bytes, size);
  vlm_status status = VLM_NO_MEMORY;
  if (ferror(file))
    status = vlm_fail(job, VLM_BAD_INPUT, "cannot read it: %s", strerror(errno));
  else if (size > limit)
    status = vlm_fail(job, VLM_BAD_INPUT, "the file is larger than the limit of %d MiB",
                      (int)(limit >> 20));
  else if (bytes)
    status = vlm_text_decode(bytes, size, text, job);
  (void)fclose(file);
  free(bytes);
  return status;
}

vlm_status vlm_text_read(const char *path, size_t limit, char **text, vlm_job *job) {
  return read_file(path, limit, false, text, job);
}

vlm_status vlm_text_read_ascii(const char *path, size_t limit, char **text, vlm_job *job) {
  return read_file(path, limit, true, text, job);
}

vlm_status vlm_text_write(const char *path, const char *text, vlm_job *job) {
  if (vlm_is_special_file(path))
    return vlm_fail(job, VLM_BAD_INPUT, "cannot write it: it is not an ordinary file");
  if (!vlm_replace_file(path, text, strlen(text)))
    return vlm_fail(job, VLM_BAD_INPUT, "cannot write it: %s", strerror(errno));
  return VLM_OK;
}
