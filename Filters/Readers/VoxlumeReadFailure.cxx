#include "VoxlumeReadFailure.h"

#include <vtkAlgorithm.h>
#include <vtkCallbackCommand.h>
#include <vtkExecutive.h>
#include <vtkNew.h>

#include <atomic>
#include <mutex>

namespace voxlume {

void Refuse(const std::string &path, const std::string &cause) {
  throw ReadFailure(VLM_BAD_INPUT, path + ": " + cause);
}

void Require(vlm_status status, const vlm_job *job) {
  if (status != VLM_OK)
    throw ReadFailure(status, job->message);
}

vlm_status Attempt(const std::string &path, const std::function<void()> &work, vlm_job *job) {
  try {
    work();
    return VLM_OK;
  } catch (const ReadFailure &failure) {
    // The cause comes last, so a path that is too long loses its start.
    const std::string text = failure.what();
    const size_t room = sizeof job->message - 4, lost = text.size() > room ? text.size() - room : 0;
    return vlm_fail(job, failure.Status, "%s%s", lost > 0 ? "..." : "", text.c_str() + lost);
  } catch (const std::bad_alloc &) {
    return vlm_fail(job, VLM_NO_MEMORY, "%s: there is not enough memory to read it", path.c_str());
  } catch (...) {
    // The text of a library's exception might quote a patient's details.
    return vlm_fail(job, VLM_BAD_INPUT, "%s: the file is damaged", path.c_str());
  }
}

void ForEachInParallel(int64_t count, const std::function<void(int64_t, int)> &task, vlm_job *job) {
  std::mutex guard;
  std::atomic<int64_t> firstFailed(count);
  std::exception_ptr failure;
  const std::function<void(int64_t, int)> guarded = [&](int64_t index, int thread) {
    try {
      if (index < firstFailed)
        task(index, thread);
    } catch (...) {
      const std::lock_guard<std::mutex> lock(guard);
      if (index < firstFailed) {
        firstFailed = index;
        failure = std::current_exception();
      }
    }
  };
  const vlm_task run = [](const void *context, int64_t index, const vlm_worker *worker) {
    (*static_cast<decltype(&guarded)>(context))(index, worker->thread);
  };
  const vlm_status status = vlm_parallel_for(count, run, &guarded, 0, job);
  if (failure)
    std::rethrow_exception(failure);
  Require(status, job);
}

void RunVTKReader(vtkAlgorithm *reader, const std::string &path, Warnings warnings,
                  const std::function<void()> &step) {
  std::string message;
  vtkNew<vtkCallbackCommand> keepFirst, drop;
  keepFirst->SetClientData(&message);
  keepFirst->SetCallback([](vtkObject *, unsigned long, void *kept, void *text) {
    if (static_cast<std::string *>(kept)->empty())
      *static_cast<std::string *>(kept) = static_cast<const char *>(text);
  });
  vtkObject *const speakers[] = {reader, reader->GetExecutive()};
  for (vtkObject *speaker : speakers) {
    speaker->AddObserver(vtkCommand::ErrorEvent, keepFirst);
    speaker->AddObserver(vtkCommand::WarningEvent, warnings == Warnings::Drop ? drop : keepFirst);
  }
  step();
  for (vtkObject *speaker : speakers)
    speaker->RemoveAllObservers();
  if (message.empty())
    return;
  // Skip the start of VTK's message, which gives its source file and the reader's class and
  // address.
  const size_t address = message.find("): "),
               start = address == std::string::npos ? 0 : address + 3;
  Refuse(path, "the file is truncated or damaged (" +
                   message.substr(start, message.find('\n', start) - start) + ")");
}

} // namespace voxlume
