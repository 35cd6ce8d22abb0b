#include "VoxlumeResampler.h"

#include "VoxlumeRanks.h"
#include "vlm_exchange.h"
#include "vlm_tiling.h"

#include <vtkCellData.h>
#include <vtkUniformGrid.h>
#include <vtkUniformGridAMR.h>
#include <vtkVersion.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <memory>
#include <new>

namespace voxlume {
namespace {

// A mesh of a few cells still needs this many samples along its longest side to show its shape.
constexpr double LeastSamples = 64;

std::vector<vtkDataSet *> GridsAt(vtkUniformGridAMR *amr, unsigned int level) {
  std::vector<vtkDataSet *> grids;
#if VTK_VERSION_NUMBER >= VTK_VERSION_CHECK(9, 6, 0)
  for (unsigned int index = 0; index < amr->GetNumberOfBlocks(level); ++index)
    grids.push_back(amr->GetDataSetAsImageData(level, index));
#else
  for (unsigned int index = 0; index < amr->GetNumberOfDataSets(level); ++index)
    grids.push_back(amr->GetDataSet(level, index));
#endif
  return grids;
}

std::vector<MeshBlock> MeshBlocksOf(vtkDataObject *data) {
  std::vector<MeshBlock> blocks;
  auto *amr = vtkUniformGridAMR::SafeDownCast(data);
  if (!amr) {
    for (vtkDataSet *block : BlocksOf(data))
      blocks.emplace_back(block, -1);
    return blocks;
  }
  for (unsigned int level = 0; level < amr->GetNumberOfLevels(); ++level)
    for (vtkDataSet *grid : GridsAt(amr, level))
      for (vtkDataSet *block : BlocksOf(grid))
        blocks.emplace_back(block, static_cast<int>(level));
  return blocks;
}

bool SameSettings(const ResampleSettings &a, const ResampleSettings &b) {
  return a.Budget == b.Budget && a.Dimensions == b.Dimensions && a.Crop == b.Crop &&
         (!a.Crop || a.CropBounds == b.CropBounds);
}

} // namespace

vlm_status Resampler::DropIfChanged(vtkDataObject *data, vlm_job *job) {
  if (!this->IsLoaded())
    return VLM_OK;
  bool changed = FingerprintOf(data) != this->Fingerprint;
  VLM_TRY(vlm_anywhere(this->Ranks, &changed, job));
  if (changed)
    this->Release();
  return VLM_OK;
}

vlm_status Resampler::Load(vtkDataObject *data, const vlm_team *team, vlm_job *job) {
  this->Ranks = team;
  this->Fingerprint = FingerprintOf(data);
  this->Blocks = MeshBlocksOf(data);
  bool hasPoints = !this->Blocks.empty();
  VLM_TRY(vlm_anywhere(team, &hasPoints, job));
  if (!hasPoints)
    return vlm_fail(job, VLM_BAD_INPUT, "the data is empty");
  this->Blocks.erase(std::remove_if(this->Blocks.begin(), this->Blocks.end(),
                                    [](const MeshBlock &block) { return !block.HasVolume(); }),
                     this->Blocks.end());
  VLM_TRY(this->GatherFacts(job));

  vlm_sample_grid usual;
  VLM_TRY(this->ChooseGrid(ResampleSettings(), usual, job));
  const double widest = *std::max_element(usual.spacing, usual.spacing + 3);
  this->Usual = 1;
  for (double spacing : usual.spacing)
    this->Usual *= std::cbrt(spacing > 0 ? spacing : widest);
  this->Samples = usual;
  this->MakeImage();

  std::vector<ArrayListing> listings;
  for (const MeshBlock &block : this->Blocks)
    for (const ArrayListing &listing : ListArrays(block.DataSet()))
      if (std::none_of(listings.begin(), listings.end(), [&](const ArrayListing &known) {
            return known.OnCells == listing.OnCells && std::strcmp(known.Name, listing.Name) == 0;
          }))
        listings.push_back(listing);
  VLM_TRY(Gather(team, listings, job));
  this->Catalogue = vtkSmartPointer<vtkImageData>::New();
  AddEmptyArrays(listings, this->Catalogue);
  return VLM_OK;
}

// The bounds, the levels and the largest search, over all ranks.
vlm_status Resampler::GatherFacts(vlm_job *job) {
  enum { NegatedLow = 0, High = 3, TopLevel = 6, Cells, Facts };
  double facts[Facts] = {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -HUGE_VAL, -1, 0};
  for (const MeshBlock &block : this->Blocks) {
    const double *bounds = block.DataSet()->GetBounds();
    for (int axis = 0; axis < 3; ++axis) {
      facts[NegatedLow + axis] = std::max(facts[NegatedLow + axis], -bounds[2 * axis]);
      facts[High + axis] = std::max(facts[High + axis], bounds[2 * axis + 1]);
    }
    facts[TopLevel] = std::max<double>(facts[TopLevel], block.Level());
    facts[Cells] += static_cast<double>(block.CellsSearched());
  }
  VLM_TRY(vlm_reduce(this->Ranks, VLM_MAX_DOUBLE, facts, Facts, job));
  if (facts[TopLevel] < 0)
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the data has only points, lines or surfaces, and no volume");
  this->Bounds.SetBounds(-facts[0], facts[High], -facts[1], facts[High + 1], -facts[2],
                         facts[High + 2]);
  this->Levels = static_cast<int>(facts[TopLevel]) + 1;
  this->CellsSearched = facts[Cells];
  return VLM_OK;
}

// Both defaults take a few seconds. Cells that are not boxes must be searched for, which is slower,
// so they get the smaller budget.
double Resampler::BudgetOf(const ResampleSettings &settings) const {
  if (settings.Budget != 0)
    return settings.Budget;
  return this->CellsSearched > 0 ? 2e6 : 16e6;
}

// A crop that misses the data is ignored here. The renderer applies it, and shows nothing.
vtkBoundingBox Resampler::RegionOf(const ResampleSettings &settings) const {
  vtkBoundingBox cropped(settings.CropBounds.data());
  const bool applies = settings.Crop && cropped.IsValid() && cropped.IntersectBox(this->Bounds) &&
                       cropped.ComputeInnerDimension() == this->Bounds.ComputeInnerDimension();
  return applies ? cropped : this->Bounds;
}

vlm_status Resampler::ChooseGrid(const ResampleSettings &settings, vlm_sample_grid &grid,
                                 vlm_job *job) const {
  const vtkBoundingBox region = this->RegionOf(settings);
  const auto sizes = std::unique_ptr<vlm_cell_sizes>(new vlm_cell_sizes());
  for (const MeshBlock &block : this->Blocks)
    VLM_TRY(block.CountCellSizes(region, sizes.get(), job));
  vlm_sample_wish wish = {};
  VLM_TRY(vlm_finest_cell(this->Ranks, sizes.get(), wish.spacing, job));
  region.GetBounds(wish.bounds);
  wish.budget = this->BudgetOf(settings);
  for (int axis = 0; axis < 3; ++axis) {
    wish.spacing[axis] = std::min(wish.spacing[axis], region.GetMaxLength() / LeastSamples);
    wish.size[axis] = settings.Dimensions[axis];
  }
  return vlm_choose_sample_grid(&wish, &grid, job);
}

vlm_status Resampler::Plan(const ResampleSettings &settings, vlm_job *job) {
  if (SameSettings(settings, this->Settings))
    return VLM_OK;
  VLM_TRY(this->ChooseGrid(settings, this->Samples, job));
  this->Settings = settings;
  this->MakeImage();
  return VLM_OK;
}

void Resampler::MakeImage() {
  int64_t points[3];
  for (int axis = 0; axis < 3; ++axis)
    points[axis] = this->Samples.spacing[axis] > 0 ? this->Samples.size[axis] + 1 : 1;
  const vlm_extent partition =
      vlm_even_partition(points, vlm_rank(this->Ranks), vlm_ranks(this->Ranks));
  this->Own = vlm_extent_count(&partition) > 0 ? vlm_cells_of(&partition) : partition;
  int extent[6];
  for (int axis = 0; axis < 3; ++axis) {
    extent[2 * axis] = static_cast<int>(partition.begin[axis]);
    extent[2 * axis + 1] = static_cast<int>(partition.end[axis] - 1);
  }
  this->Arrays.clear();
  this->Result = vtkSmartPointer<vtkImageData>::New();
  this->Result->SetExtent(extent);
  this->Result->SetOrigin(this->Samples.corner);
  this->Result->SetSpacing(this->Samples.spacing);
}

std::vector<std::string> Resampler::AllArrays() const {
  const std::vector<std::string> onPoints = ArrayNames(this->Catalogue, false);
  return onPoints.empty() ? ArrayNames(this->Catalogue, true) : onPoints;
}

vlm_status Resampler::Provide(const std::vector<WantedArray> &wanted, vlm_job *job) {
  std::vector<Resampled> arrays;
  for (const WantedArray &wish : wanted) {
    bool onCells = false;
    vtkDataArray *source = FindArray(this->Catalogue, wish.Choice, onCells);
    if (!source)
      return FailMissing(this->Catalogue, wish.Choice.Name, job);
    // Integers on cells are mostly materials or ids, which must not be interpolated.
    const bool labels = wish.Labels || (onCells && !IsReal(source->GetDataType()));
    const auto same = std::find_if(arrays.begin(), arrays.end(), [&](const Resampled &other) {
      return std::strcmp(other.Source.Name, NameOf(source)) == 0;
    });
    if (same == arrays.end())
      arrays.push_back({ListingOf(source, onCells, false), labels, nullptr});
    else
      same->Labels |= labels;
  }
  for (Resampled &array : arrays) {
    for (const Resampled &earlier : this->Arrays)
      if (std::memcmp(&earlier.Source, &array.Source, sizeof array.Source) == 0 &&
          earlier.Labels == array.Labels)
        array.Values = earlier.Values;
    if (!array.Values)
      VLM_TRY(vlm_agree(this->Ranks, this->Resample(array, job), job));
  }
  this->Arrays = arrays;
  vtkCellData *cells = this->Result->GetCellData();
  cells->Initialize();
  cells->SetScalars(arrays.front().Values);
  for (size_t i = 1; i < arrays.size(); ++i)
    cells->AddArray(arrays[i].Values);
  return VLM_OK;
}

// Working in slabs bounds the memory, and allows progress reports and cancellation. Each slab
// searches all cells, so a large mesh gets thicker slabs.
vlm_status Resampler::Resample(Resampled &array, vlm_job *job) const {
  const ArrayListing &source = array.Source;
  VLM_TRY(NewArray(source.Name, TypeForGaps(source.Type, source.Components), source.Components,
                   vlm_extent_count(&this->Own), array.Values, job));
  const int64_t *size = this->Samples.size;
  const auto slabVoxels =
      static_cast<int64_t>(vlm_clamp(8 * this->CellsSearched, 1 << 19, 1 << 22));
  const int64_t layers = vlm_divide_up(slabVoxels, size[0] * size[1]);
  for (int64_t z = 0; z < size[2]; z += layers) {
    const vlm_extent slab = {{0, 0, z}, {size[0], size[1], std::min(z + layers, size[2])}};
    VLM_TRY(vlm_job_report(job, static_cast<double>(z) / static_cast<double>(size[2])));
    const auto progress = job->progress;
    job->progress = nullptr;
    vlm_status status = VLM_OK;
    try {
      status = this->ResampleSlab(slab, array, job);
    } catch (const std::bad_alloc &) {
      status = vlm_fail(job, VLM_NO_MEMORY, "not enough memory for resampling");
    }
    job->progress = progress;
    VLM_TRY(status);
  }
  return VLM_OK;
}

vlm_status Resampler::ResampleSlab(const vlm_extent &slab, Resampled &array, vlm_job *job) const {
  const int components = array.Source.Components;
  const vlm_extent wanted = vlm_overlap(&slab, &this->Own);
  const int64_t count = vlm_extent_count(&wanted);
  std::vector<vlm_block_sample> all(count * components), finer(this->Levels > 1 ? count : 0);
  for (int level = 0; level < this->Levels; ++level) {
    std::vector<Patch> patches;
    for (const MeshBlock &block : this->Blocks)
      if (block.Level() == level)
        VLM_TRY(block.Sample(this->Samples, slab, array.Source, array.Labels, patches, job));
    bool present = !patches.empty();
    VLM_TRY(vlm_anywhere(this->Ranks, &present, job));
    if (!present)
      continue;
    for (int component = 0; component < components; ++component) {
      std::vector<vlm_offer> offers;
      offers.reserve(patches.size());
      for (const Patch &patch : patches)
        offers.push_back({patch.Components[component].data(), patch.Box, patch.Box});
      vlm_block_sample *coarser = all.data() + component * count;
      const vlm_request request = {level == 0 ? coarser : finer.data(), wanted,
                                   sizeof(vlm_block_sample),
                                   array.Labels ? vlm_merge_label_samples : vlm_merge_samples};
      VLM_TRY(
          vlm_exchange(this->Ranks, offers.data(), static_cast<int>(offers.size()), &request, job));
      if (level > 0)
        vlm_overlay_samples(coarser, finer.data(), count);
    }
  }
  if (count == 0)
    return VLM_OK;
  const int64_t first =
      vlm_offset_in(&this->Own, wanted.begin[0], wanted.begin[1], wanted.begin[2]);
  for (int component = 0; component < components; ++component)
    vlm_store_samples(all.data() + component * count, count,
                      CoreTypeOf(array.Values->GetDataType()),
                      array.Values->GetVoidPointer(first * components + component), components);
  return VLM_OK;
}

std::string Resampler::Describe() const {
  const int64_t *size = this->Samples.size;
  const std::array<int, 3> &given = this->Settings.Dimensions;
  char budget[96];
  (void)std::snprintf(budget, sizeof budget,
                      "coarser than the finest cells, to keep within %g million",
                      this->BudgetOf(this->Settings) / 1e6);
  const char *why = this->Samples.limited ? budget : "as fine as the finest cells";
  if (*std::min_element(given.begin(), given.end()) > 0)
    why = "as Resample Dimensions asks";
  return std::string(this->RegionOf(this->Settings) != this->Bounds ? "the cropped region"
                                                                    : "the mesh") +
         " was resampled to " + std::to_string(size[0]) + " x " + std::to_string(size[1]) + " x " +
         std::to_string(size[2]) + " voxels, " + why;
}

} // namespace voxlume
