/* Reads and writes text files, and accepts the encodings and line ends of any system's editors. */
#ifndef VLM_TEXT_FILE_H
#define VLM_TEXT_FILE_H

#include "vlm_job.h"

VLM_BEGIN_C

/* Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, into UTF-8 with LF line ends.
 * The caller frees `*text`. */
vlm_status vlm_text_decode(const unsigned char *bytes, size_t size, char **text, vlm_job *job);

/* Reads and decodes a file of at most `limit` bytes. */
vlm_status vlm_text_read(const char *path, size_t limit, char **text, vlm_job *job);

/* The same, but bytes beyond ASCII become question marks. That suits files of numbers, whose
 * comments may be in any encoding. */
vlm_status vlm_text_read_ascii(const char *path, size_t limit, char **text, vlm_job *job);

/* Replaces the file in one step, so that a failure leaves the old one whole. */
vlm_status vlm_text_write(const char *path, const char *text, vlm_job *job);

VLM_END_C

#endif
