// One volume, made of whatever images the ranks hold: pieces, blocks or partitions. Each rank works
// on one box of it, and gets the arrays for that box from the others when it first uses them.
#ifndef VoxlumeDistributedImage_h
#define VoxlumeDistributedImage_h

#include "VoxlumeBlocks.h"
#include "vlm_tiling.h"

#include <vtkImageData.h>

namespace voxlume {

// Calls that take a job are made by all ranks together.
class VOXLUMEFILTERS_EXPORT DistributedImage {
public:
  // Finds how the images fit together. It does nothing while they stay the same on every rank.
  vlm_status FindLayout(vtkDataObject *data, const vlm_team *team, vlm_job *job);
  void Release();

  const vlm_team *Team() const { return this->Ranks; }
  const vlm_tiling &Tiling() const { return this->Tiles; }

  // One of these three then chooses the box. It is this rank's own images with ghost layers,
  void Surround(int64_t layers);
  // or its partition of a division without overlap,
  void Divide(int64_t layers);
  // or any box of points.
  void Hold(const vlm_extent &held, const vlm_extent &partition);

  // The box. An array has no values until it has been found.
  vtkImageData *Image() const { return this->Held; }
  // An image without arrays, on these points of the whole.
  vtkSmartPointer<vtkImageData> Structure(const vlm_extent &points) const;

  vlm_status Find(const ArrayChoice &choice, Field &field, vlm_job *job);
  // Several whole arrays, all on points or all on cells. No names stand for every array there is.
  vlm_status FindAll(std::vector<std::string> names, std::vector<Field> &fields, vlm_job *job);

  // Adds the arrays of an image of the box to copies of this rank's images.
  vlm_status Distribute(vtkImageData *results, vtkDataObject *copies, vlm_job *job) const;

private:
  vlm_status AgreeOnArrays(vlm_job *job);
  vlm_status ChooseType(ArrayListing &listing, vlm_job *job) const;
  vlm_status Fetch(vtkDataArray *array, bool onCells, vlm_job *job);
  vlm_status LookForHidden(vlm_job *job);
  vlm_status FetchFlags(bool onCells, vtkSmartPointer<vtkDataArray> &flags, vlm_job *job) const;
  vlm_status FindAbsent(bool onCells, vlm_job *job);

  const vlm_team *Ranks = nullptr;
  std::vector<vtkSmartPointer<vtkImageData>> Blocks;
  std::vector<double> Fingerprint;
  Owned<vlm_tiling, vlm_tiling_release> Tiles;
  std::vector<ArrayListing> Arrays;
  bool HasHidden[2] = {}; // points and cells, on any rank

  vlm_extent Box{};
  vlm_part Parts[2] = {}; // for points and for cells
  vtkSmartPointer<vtkImageData> Held;
  vtkSmartPointer<vtkDataArray> Absent[2]; // flags for the box's points and cells, once found
};

} // namespace voxlume

#endif
