/* Threads, files and encodings, which differ between systems. */
#include "support.h"

#include "vlm_platform.h"
#include "vlm_text_file.h"

#include <stdatomic.h>

static void meet(void *context, int thread) {
  atomic_int *arrived = context;
  *arrived |= 1 << thread;
  while (*arrived != 7) {
  }
}

static void threads_run_at_the_same_time(void **state) {
  (void)state;
  atomic_int arrived = 0;
  vlm_run_threads(3, meet, &arrived);
  assert_int_equal(arrived, 7);
  assert_true(vlm_processors() >= 1 && vlm_default_threads() <= vlm_allowed_threads());
}

static void a_file_with_an_accent_is_written_replaced_and_read(void **state) {
  (void)state;
  const char *path = "cr\xc3\xa2ne \xe9\xa0\xad.txt";
  vlm_job job = {0};
  char *text = NULL;
  assert_ok(vlm_text_write(path, "the first, and longer", &job), &job);
  assert_ok(vlm_text_write(path, "a\r\nb", &job), &job);
  assert_ok(vlm_text_read(path, 1 << 20, &text, &job), &job);
  assert_string_equal(text, "a\nb");
  free(text);
  assert_int_equal(vlm_text_read(".", 1 << 20, &text, &job), VLM_BAD_INPUT);
  assert_non_null(strstr(job.message, "not an ordinary file"));
  assert_int_equal(vlm_text_write("no such folder/a", "", &job), VLM_BAD_INPUT);
}

#define BYTES_OF(text) (text), sizeof(text) - 1

static void encodings_are_decoded_or_refused(void **state) {
  (void)state;
  static const char decoded[] = "a\xc3\xa9\xe2\x82\xac\xf0\x9f\xa6\xb7";
  static const struct {
    const char *bytes;
    size_t size;
    bool valid;
  } texts[] = {{BYTES_OF(decoded), true},
               {BYTES_OF("\xff\xfe\x61\0\xe9\0\xac\x20\x3e\xd8\xb7\xdd"), true},
               {BYTES_OF("\0\x61\0\xe9\x20\xac\xd8\x3e\xdd\xb7"), true},
               {BYTES_OF("\x61\0\0\0\xe9\0\0\0\xac\x20\0\0\xb7\xf9\x01\0"), true},
               {BYTES_OF("ab\xe9 in Latin-1"), false},
               {BYTES_OF("ab\xc0\xaf"), false},         /* too long a form */
               {BYTES_OF("ab\xed\xa0\x80"), false},     /* a surrogate */
               {BYTES_OF("ab\xf4\x90\x80\x80"), false}, /* beyond Unicode */
               {BYTES_OF("ab\xe2\x82"), false},
               {BYTES_OF("abc\0d"), false},
               {BYTES_OF("\x61\0\x3e\xd8\x61\0"), false},
               {BYTES_OF("\x61\0\x62"), false}};
  for (int i = 0; i < VLM_COUNT_OF(texts); ++i) {
    vlm_job job = {0};
    char *text = NULL;
    const vlm_status status =
        vlm_text_decode((const unsigned char *)texts[i].bytes, texts[i].size, &text, &job);
    assert_int_equal(status, texts[i].valid ? VLM_OK : VLM_BAD_INPUT);
    if (text)
      assert_string_equal(text, decoded);
    free(text);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(threads_run_at_the_same_time),
      cmocka_unit_test(a_file_with_an_accent_is_written_replaced_and_read),
      cmocka_unit_test(encodings_are_decoded_or_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
