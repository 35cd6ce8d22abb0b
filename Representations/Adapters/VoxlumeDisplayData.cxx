#include "VoxlumeDisplayData.h"

#include "VoxlumeModality.h"

#include <algorithm>
#include <map>

namespace voxlume {

DisplayData::DisplayData(vtkDataObject *input, DistributedImage &volume, ArrayChoice colorBy,
                         double unitDistance)
    : Volume(volume), ColorBy(std::move(colorBy)) {
  static const std::map<std::string, vlm_data_kind> kinds = {
      {"CT", VLM_CT}, {"MR", VLM_MRI}, {"microscopy", VLM_FLUORESCENCE}, {"SEG", VLM_LABEL_MAP}};
  bool onCells = false;
  vtkDataArray *shown = FindArray(volume.Image(), this->ColorBy, onCells);
  const auto kind = kinds.find(shown ? ModalityOf(input, NameOf(shown)) : "");
  this->Data.find = [](void *self, int index, vlm_named_array *array, vlm_job *job) {
    return static_cast<DisplayData *>(self)->Find(index, *array, job);
  };
  this->Data.client = this;
  this->Data.component = this->ColorBy.Component;
  this->Data.of_reader = kind == kinds.end() ? VLM_UNKNOWN_KIND : kind->second;
  this->Data.unit_distance = unitDistance;
}

vlm_status DisplayData::Find(int index, vlm_named_array &array, vlm_job *job) {
  array = {};
  ArrayChoice choice = this->ColorBy;
  choice.Component = -1;
  if (index > 0) {
    const Field &main = this->Found.front();
    std::vector<std::string> others = ArrayNames(this->Volume.Image(), main.OnCells);
    others.erase(std::remove(others.begin(), others.end(), NameOf(main.Array)), others.end());
    if (index > static_cast<int>(others.size()))
      return VLM_OK;
    choice.Name = others[index - 1];
    choice.OnCells = main.OnCells;
  }
  this->Found.emplace_back();
  VLM_TRY(this->Volume.Find(choice, this->Found.back(), job));
  array = {NameOf(this->Found.back().Array), this->Found.back().Volume};
  return VLM_OK;
}

} // namespace voxlume
