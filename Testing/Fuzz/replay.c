/* Runs a fuzz target once on each named file, so that any compiler can replay what was found. */
#include "fuzz.h"

int main(int count, char **paths) {
  static uint8_t bytes[1 << 20];
  require(count > 1, "there are cases", "");
  for (int i = 1; i < count; ++i) {
    FILE *file = fopen(paths[i], "rb");
    require(file != NULL, "the case opens", paths[i]);
    const size_t size = fread(bytes, 1, sizeof bytes, file);
    (void)fclose(file);
    (void)fprintf(stderr, "%s\n", paths[i]);
    LLVMFuzzerTestOneInput(bytes, size);
  }
  return 0;
}
