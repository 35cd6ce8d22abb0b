#include "vlm_text_file.h"

#include "vlm_json.h"

#include <errno.h>
#include <iconv.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Without a byte-order mark, the first character is assumed to be ASCII. The positions of its zero
 * bytes then show the encoding. */
static const char *encoding_of(const unsigned char *b, size_t size) {
  if (size >= 4 && !b[2] && !b[3] && (!b[1] || (b[0] == 0xff && b[1] == 0xfe)))
    return "UTF-32LE";
  if (size >= 4 && !b[0] && !b[1])
    return "UTF-32BE";
  if (size >= 2 && (!b[1] || (b[0] == 0xff && b[1] == 0xfe)))
    return "UTF-16LE";
  if (size >= 2 && (!b[0] || (b[0] == 0xfe && b[1] == 0xff)))
    return "UTF-16BE";
  return "UTF-8";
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
  const char *encoding = encoding_of(bytes, size);
  size_t room = 2 * size;
  char *decoded = vlm_allocate(1, room + 1, "the text", job);
  if (!decoded)
    return VLM_NO_MEMORY;
  char *in = (char *)bytes, *out = decoded;
  iconv_t converter = iconv_open("UTF-8", encoding);
  if ((intptr_t)converter != -1) {
    iconv(converter, &in, &size, &out, &room);
    iconv_close(converter);
  }
  const bool whole = size == 0 && decoded + strlen(decoded) == out;
  const int line = tidy(decoded);
  if (!whole) {
    free(decoded);
    return vlm_fail(job, VLM_BAD_INPUT, "line %d: this is not %s text; save the file as UTF-8",
                    line, encoding);
  }
  *text = decoded;
  return VLM_OK;
}

vlm_status vlm_text_read(const char *path, char **text, vlm_job *job) {
  struct stat about;
  if (stat(path, &about) == 0 && !S_ISREG(about.st_mode))
    return vlm_fail(job, VLM_BAD_INPUT, "cannot read it: it is not an ordinary file");
  FILE *file = fopen(path, "rb");
  if (!file)
    return vlm_fail(job, VLM_BAD_INPUT, "cannot read it: %s", strerror(errno));
  unsigned char *bytes = vlm_allocate(1, VLM_MAX_TEXT_BYTES + 1, "the file", job);
  const size_t size = bytes ? fread(bytes, 1, VLM_MAX_TEXT_BYTES + 1, file) : 0;
  vlm_status status = VLM_NO_MEMORY;
  if (ferror(file))
    status = vlm_fail(job, VLM_BAD_INPUT, "cannot read it: %s", strerror(errno));
  else if (size > VLM_MAX_TEXT_BYTES)
    status = vlm_fail(job, VLM_BAD_INPUT, "the file is larger than the limit of %d MiB",
                      VLM_MAX_TEXT_BYTES >> 20);
  else if (bytes)
    status = vlm_text_decode(bytes, size, text, job);
  (void)fclose(file);
  free(bytes);
  return status;
}

vlm_status vlm_text_write(const char *path, const char *text, vlm_job *job) {
  /* Writing through a link replaces its target, not the link. */
  char resolved[PATH_MAX], temporary[PATH_MAX + 32];
  const char *target = realpath(path, resolved) ? resolved : path;
  struct stat about;
  const bool exists = stat(target, &about) == 0;
  if (exists && !S_ISREG(about.st_mode))
    return vlm_fail(job, VLM_BAD_INPUT, "cannot write it: it is not an ordinary file");
  (void)snprintf(temporary, sizeof temporary, "%s.%ld.part", target, (long)getpid());
  FILE *file = fopen(temporary, "wbx");
  if (!file)
    return vlm_fail(job, VLM_BAD_INPUT, "cannot write it: %s", strerror(errno));
  if (exists)
    fchmod(fileno(file), about.st_mode);
  const bool written = fputs(text, file) >= 0 && fflush(file) == 0 && fsync(fileno(file)) == 0;
  if (fclose(file) == 0 && written && rename(temporary, target) == 0)
    return VLM_OK;
  const int cause = errno;
  (void)remove(temporary);
  return vlm_fail(job, VLM_BAD_INPUT, "cannot write it: %s", strerror(cause));
}
