#include "vlm_platform.h"

#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>

#ifdef _OPENMP
#include <omp.h>
#endif

#ifdef _WIN32
#include <io.h>
#include <process.h>
#include <windows.h>
#else
#include <pthread.h>
#include <sys/mman.h>
#include <unistd.h>
#endif

int vlm_processors(void) {
#ifdef _WIN32
  return (int)GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
#else
  return (int)VLM_MAX(sysconf(_SC_NPROCESSORS_ONLN), 1);
#endif
}

int64_t vlm_physical_bytes(void) {
#ifdef _WIN32
  MEMORYSTATUSEX memory = {.dwLength = sizeof memory};
  return GlobalMemoryStatusEx(&memory) ? (int64_t)memory.ullTotalPhys : 0;
#else
  return (int64_t)VLM_MAX(sysconf(_SC_PHYS_PAGES), 0) * sysconf(_SC_PAGESIZE);
#endif
}

#ifdef _OPENMP

int vlm_allowed_threads(void) {
  return omp_get_max_threads();
}

void vlm_run_threads(int count, void (*work)(void *context, int thread), void *context) {
#pragma omp parallel num_threads(count)
  work(context, omp_get_thread_num());
}

#else

enum { MOST_THREADS = 1024 };

int vlm_allowed_threads(void) {
  const char *text = getenv("OMP_NUM_THREADS");
  const long asked = text ? strtol(text, NULL, 10) : 0;
  return (int)VLM_MIN(asked > 0 ? asked : vlm_processors(), MOST_THREADS);
}

typedef struct {
  void (*work)(void *context, int thread);
  void *context;
  int index;
#ifdef _WIN32
  HANDLE handle;
#else
  pthread_t handle;
#endif
} own_thread;

#ifdef _WIN32
static unsigned __stdcall enter(void *argument) {
  const own_thread *thread = argument;
  thread->work(thread->context, thread->index);
  return 0;
}

static bool start(own_thread *thread) {
  thread->handle = (HANDLE)_beginthreadex(NULL, 0, enter, thread, 0, NULL);
  return thread->handle != NULL;
}

static void finish(own_thread *thread) {
  WaitForSingleObject(thread->handle, INFINITE);
  CloseHandle(thread->handle);
}
#else
static void *enter(void *argument) {
  const own_thread *thread = argument;
  thread->work(thread->context, thread->index);
  return NULL;
}

static bool start(own_thread *thread) {
  return pthread_create(&thread->handle, NULL, enter, thread) == 0;
}

static void finish(own_thread *thread) {
  pthread_join(thread->handle, NULL);
}
#endif

void vlm_run_threads(int count, void (*work)(void *context, int thread), void *context) {
  own_thread *threads = calloc(count, sizeof *threads);
  int started = 1;
  for (; threads && started < count; ++started) {
    threads[started] = (own_thread){.work = work, .context = context, .index = started};
    if (!start(&threads[started]))
      break;
  }
  work(context, 0);
  for (int i = 1; i < started; ++i)
    finish(&threads[i]);
  free(threads);
}

#endif

void vlm_advise_large(void *buffer, size_t bytes) {
#ifdef MADV_HUGEPAGE
  const size_t huge_page = (size_t)2 << 20;
  const size_t lead = huge_page - (uintptr_t)buffer % huge_page;
  if (bytes >= lead + huge_page)
    madvise((char *)buffer + lead, (bytes - lead) / huge_page * huge_page, MADV_HUGEPAGE);
#else
  (void)buffer;
  (void)bytes;
#endif
}

#ifdef _WIN32

enum { LONGEST_PATH = 4096 };

/* Windows reads narrow paths in the user's code page, which is seldom UTF-8. */
static bool widen(const char *path, wchar_t wide[LONGEST_PATH]) {
  if (MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide, LONGEST_PATH) > 0)
    return true;
  errno = EINVAL;
  return false;
}

bool vlm_is_special_file(const char *path) {
  wchar_t wide[LONGEST_PATH];
  struct _stat64 about;
  return widen(path, wide) && _wstat64(wide, &about) == 0 && (about.st_mode & _S_IFMT) != _S_IFREG;
}

FILE *vlm_open_for_reading(const char *path) {
  wchar_t wide[LONGEST_PATH];
  return widen(path, wide) ? _wfopen(wide, L"rb") : NULL;
}

bool vlm_replace_file(const char *path, const void *bytes, size_t count) {
  char name[LONGEST_PATH + 32];
  (void)snprintf(name, sizeof name, "%s.%d.part", path, _getpid());
  wchar_t target[LONGEST_PATH], temporary[LONGEST_PATH];
  FILE *file = widen(path, target) && widen(name, temporary) ? _wfopen(temporary, L"wb") : NULL;
  if (!file)
    return false;
  const bool written =
      fwrite(bytes, 1, count, file) == count && fflush(file) == 0 && _commit(_fileno(file)) == 0;
  const bool closed = fclose(file) == 0;
  if (written && closed && MoveFileExW(temporary, target, MOVEFILE_REPLACE_EXISTING))
    return true;
  const int cause = written && closed ? EACCES : errno;
  _wremove(temporary);
  errno = cause;
  return false;
}

#else

bool vlm_is_special_file(const char *path) {
  struct stat about;
  return stat(path, &about) == 0 && !S_ISREG(about.st_mode);
}

FILE *vlm_open_for_reading(const char *path) {
  return fopen(path, "rb");
}

bool vlm_replace_file(const char *path, const void *bytes, size_t count) {
  /* Writing through a link replaces its target, not the link. */
  char resolved[PATH_MAX], temporary[PATH_MAX + 32];
  const char *target = realpath(path, resolved) ? resolved : path;
  (void)snprintf(temporary, sizeof temporary, "%s.%ld.part", target, (long)getpid());
  FILE *file = fopen(temporary, "wbx");
  if (!file)
    return false;
  struct stat about;
  if (stat(target, &about) == 0)
    fchmod(fileno(file), about.st_mode);
  const bool written =
      fwrite(bytes, 1, count, file) == count && fflush(file) == 0 && fsync(fileno(file)) == 0;
  if (fclose(file) == 0 && written && rename(temporary, target) == 0)
    return true;
  const int cause = errno;
  (void)remove(temporary);
  errno = cause;
  return false;
}

#endif
