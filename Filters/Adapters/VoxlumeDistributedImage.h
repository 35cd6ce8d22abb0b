// Presents the images that the ranks hold (pieces, blocks or partitions) as one volume. Each rank
// works on one box of it, and fetches an array for that box from the others on first use.
#ifndef VoxlumeDistributedImage_h
#define VoxlumeDistributedImage_h

#include "VoxlumeBlocks.h"
#include "vlm_tiling.h"

#include <vtkImageData.h>

namespace voxlume {

// All ranks must call the methods that take a job together.
class VOXLUMEFILTERS_EXPORT DistributedImage {
public:
  // Finds how the images fit together. It does nothing while they stay the same on every rank.
  vlm_status FindLayout(vtkDataObject *data, const vlm_team *team, vlm_job *job);
  void Release();

  const vlm_team *Team() const { return this->Ranks; }
  const vlm_tiling &Tiling() const { return this->Tiles; }

  // After FindLayout, one of the next three methods chooses the box. Surround takes this rank's own
  // images, plus ghost layers.
  void Surround(int64_t layers);
  // Takes this rank's partition, plus ghost layers. The partitions do not overlap.
  void Divide(int64_t layers);
  // Takes any box of points.
  void Hold(const vlm_extent &held, const vlm_extent &partition);

  // The box as an image. Its arrays have no values until Find has fetched them.
  vtkImageData *Image() const { return this->Held; }
  const vlm_part &Part(bool onCells) const { return this->Parts[onCells]; }
  // Returns an image without arrays that covers these points of the whole volume.
  vtkSmartPointer<vtkImageData> Structure(const vlm_extent &points) const;

  vlm_status Find(const ArrayChoice &choice, Field &field, vlm_job *job);
  // Finds several arrays with all their components. They must be all on points or all on cells. An
  // empty list of names selects every array.
  vlm_status FindAll(std::vector<std::string> names, std::vector<Field> &fields, vlm_job *job);

  // Adds the arrays of `results`, which covers the box, to `copies` of this rank's images.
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
