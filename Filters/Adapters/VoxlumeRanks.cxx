#include "VoxlumeRanks.h"

#include "VoxlumeJob.h"

#include <vtkInformation.h>
#include <vtkMultiProcessController.h>
#include <vtkStreamingDemandDrivenPipeline.h>

namespace voxlume {
namespace {

constexpr int Tag = 27182;

vtkCommunicator *Communicator() {
  return vtkMultiProcessController::GetGlobalController()->GetCommunicator();
}

void Reduce(vlm_reduction how, const void *own, void *all, int64_t count) {
  constexpr int types[] = {VTK_LONG_LONG, VTK_DOUBLE, VTK_FLOAT, VTK_FLOAT, VTK_UNSIGNED_CHAR};
  constexpr int operations[] = {vtkCommunicator::SUM_OP, vtkCommunicator::MAX_OP,
                                vtkCommunicator::MAX_OP, vtkCommunicator::MIN_OP,
                                vtkCommunicator::BITWISE_OR_OP};
  Communicator()->AllReduceVoidArray(own, all, count, types[how], operations[how]);
}

void Send(int to, const void *bytes, int64_t count) {
  Communicator()->SendVoidArray(bytes, count, VTK_UNSIGNED_CHAR, to, Tag);
}

void Receive(int from, void *bytes, int64_t count) {
  Communicator()->ReceiveVoidArray(bytes, count, VTK_UNSIGNED_CHAR, from, Tag);
}

} // namespace

const vlm_team *AllRanks() {
  vtkMultiProcessController *controller = vtkMultiProcessController::GetGlobalController();
  if (!controller || controller->GetNumberOfProcesses() < 2)
    return nullptr;
  static const vlm_team team = {controller->GetLocalProcessId(), controller->GetNumberOfProcesses(),
                                Reduce, Send, Receive};
  return &team;
}

const vlm_team *RanksSharing(vtkInformation *input) {
  const int pieces = input->Get(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES());
  return pieces == vlm_ranks(AllRanks()) ? AllRanks() : nullptr;
}

vlm_status Conclude(vtkObject *source, const vlm_team *team, vlm_status status, vlm_job &job) {
  status = vlm_agree(team, status, &job);
  if (vlm_rank(team) == 0)
    Report(source, status, job);
  return status;
}

} // namespace voxlume
