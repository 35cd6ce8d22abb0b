// Resamples data that is not an image: a rectilinear, curvilinear, unstructured or AMR mesh, or
// blocks that do not lie on one grid. The image has cell data, fills the mesh's bounds, and is NaN
// outside the mesh.
#ifndef VoxlumeResampler_h
#define VoxlumeResampler_h

#include "VoxlumeMeshBlock.h"

#include <vtkImageData.h>

namespace voxlume {

struct ResampleSettings {
  double Budget = 0;               // in voxels; 0 chooses by the kind of cells
  std::array<int, 3> Dimensions{}; // 0 follows the finest cells
  bool Crop = false;
  std::array<double, 6> CropBounds{};
};

struct WantedArray {
  ArrayChoice Choice;
  bool Labels;
};

// All ranks must call the methods that take a job together.
class VOXLUMEFILTERS_EXPORT Resampler {
public:
  // Releases everything if the data has changed since it was loaded.
  vlm_status DropIfChanged(vtkDataObject *data, vlm_job *job);
  vlm_status Load(vtkDataObject *data, const vlm_team *team, vlm_job *job);
  bool IsLoaded() const { return this->Catalogue != nullptr; }
  void Release() { *this = Resampler(); }

  // Chooses the grid and gives the image its structure. The image keeps its arrays if the settings
  // have not changed.
  vlm_status Plan(const ResampleSettings &settings, vlm_job *job);
  // Makes the image hold exactly these arrays, the first as its scalars. Only new ones are
  // resampled.
  vlm_status Provide(const std::vector<WantedArray> &wanted, vlm_job *job);

  // This rank's partition of the resampled image.
  vtkImageData *Image() const { return this->Result; }
  // The names of the arrays that a choice of "all arrays" selects.
  std::vector<std::string> AllArrays() const;
  const vlm_sample_grid &Grid() const { return this->Samples; }
  // The size of a voxel under the default settings. It is the unit length for opacity, so that
  // other settings do not change how opaque the picture is.
  double UsualSpacing() const { return this->Usual; }
  // What was done, in a sentence without a full stop.
  std::string Describe() const;

private:
  struct Resampled {
    ArrayListing Source;
    bool Labels;
    vtkSmartPointer<vtkDataArray> Values;
  };

  vlm_status GatherFacts(vlm_job *job);
  vlm_status ChooseGrid(const ResampleSettings &settings, vlm_sample_grid &grid,
                        vlm_job *job) const;
  vtkBoundingBox RegionOf(const ResampleSettings &settings) const;
  double BudgetOf(const ResampleSettings &settings) const;
  void MakeImage();
  vlm_status Resample(Resampled &array, vlm_job *job) const;
  vlm_status ResampleSlab(const vlm_extent &slab, Resampled &array, vlm_job *job) const;

  const vlm_team *Ranks = nullptr;
  std::vector<double> Fingerprint;
  std::vector<MeshBlock> Blocks;
  vtkSmartPointer<vtkImageData> Catalogue; // the arrays of all blocks, without values
  vtkBoundingBox Bounds;
  int Levels = 1;
  double CellsSearched = 0, Usual = 0;

  ResampleSettings Settings;
  vlm_sample_grid Samples{};
  vlm_extent Own{};
  vtkSmartPointer<vtkImageData> Result;
  std::vector<Resampled> Arrays;
};

} // namespace voxlume

#endif
