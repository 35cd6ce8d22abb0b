#include "VoxlumeDistributedImage.h"

#include "VoxlumeRanks.h"
#include "vlm_exchange.h"
#include "vlm_hidden.h"

#include <vtkCompositeDataSet.h>
#include <vtkDataSetAttributes.h>
#include <vtkMatrix3x3.h>
#include <vtkRectilinearGrid.h>

#include <algorithm>
#include <functional>

namespace voxlume {
namespace {

vlm_extent Samples(const vlm_extent &points, bool onCells) {
  return onCells ? vlm_cells_of(&points) : points;
}

size_t TupleBytes(vtkDataArray *array) {
  return static_cast<size_t>(array->GetNumberOfComponents()) * array->GetDataTypeSize();
}

uint8_t *BytesOf(vtkDataArray *flags) {
  return static_cast<uint8_t *>(flags->GetVoidPointer(0));
}

// A point that several blocks share gets every flag that any of them sets.
void MergeFlags(uint8_t *into, const uint8_t *from, int64_t bytes) {
  std::transform(from, from + bytes, into, into, std::bit_or<uint8_t>());
}

vlm_status FindImages(vtkDataObject *data, std::vector<vtkSmartPointer<vtkImageData>> &images,
                      vlm_job *job) {
  const auto refuse = [job](vtkDataObject *other) {
    return vlm_fail(job, VLM_BAD_INPUT,
                    "the input is a %s%s, not an image; apply Resample To Image first",
                    other ? other->GetClassName() : "null data set",
                    vtkRectilinearGrid::SafeDownCast(other) ? " with uneven spacing" : "");
  };
  if (!vtkDataSet::SafeDownCast(data) && !vtkCompositeDataSet::SafeDownCast(data))
    return refuse(data);
  for (vtkDataSet *block : BlocksOf(data)) {
    images.push_back(AsImage(block));
    if (!images.back())
      return refuse(block);
  }
  return VLM_OK;
}

vlm_tile TileOf(vtkImageData *image, int rank) {
  vlm_tile tile = {};
  tile.rank = rank;
  image->GetOrigin(tile.origin);
  image->GetSpacing(tile.spacing);
  std::copy_n(image->GetDirectionMatrix()->GetData(), 9, tile.direction);
  for (int axis = 0; axis < 3; ++axis) {
    tile.stored.begin[axis] = image->GetExtent()[2 * axis];
    tile.stored.end[axis] = image->GetExtent()[2 * axis + 1] + 1;
  }
  vtkDataArray *ghosts = GhostArray(image, true);
  tile.trusted = ghosts ? vlm_without_ghosts(&tile.stored, BytesOf(ghosts),
                                             vtkDataSetAttributes::DUPLICATECELL)
                        : tile.stored;
  return tile;
}

} // namespace

void DistributedImage::Release() {
  vlm_tiling_release(&this->Tiles);
  this->Blocks.clear();
  this->Fingerprint.clear();
  this->Held = nullptr;
  this->Absent[0] = this->Absent[1] = nullptr;
}

vlm_status DistributedImage::FindLayout(vtkDataObject *data, const vlm_team *team, vlm_job *job) {
  const std::vector<double> print = FingerprintOf(data);
  bool changed = this->Tiles.count == 0 || print != this->Fingerprint || team != this->Ranks;
  VLM_TRY(vlm_anywhere(team, &changed, job));
  if (!changed)
    return VLM_OK;

  this->Release();
  this->Ranks = team;
  vlm_status status = FindImages(data, this->Blocks, job);
  std::vector<vlm_tile> tiles;
  if (status == VLM_OK)
    for (vtkImageData *image : this->Blocks)
      tiles.push_back(TileOf(image, vlm_rank(team)));
  if (status == VLM_OK)
    status = vlm_fit_tiles(team, tiles.data(), static_cast<int>(tiles.size()),
                           data->IsA("vtkCompositeDataSet") != 0, &this->Tiles, job);
  if (status == VLM_OK)
    status = this->LookForHidden(job);
  status = vlm_agree(team, status == VLM_OK ? this->AgreeOnArrays(job) : status, job);
  this->Fingerprint = print;
  if (status != VLM_OK)
    this->Release();
  return status;
}

// The first image says which arrays there are.
vlm_status DistributedImage::AgreeOnArrays(vlm_job *job) {
  this->Arrays.clear();
  if (this->Tiles.tiles[0].rank == vlm_rank(this->Ranks))
    this->Arrays = ListArrays(this->Blocks.front());
  VLM_TRY(Gather(this->Ranks, this->Arrays, job));
  for (ArrayListing &listing : this->Arrays)
    VLM_TRY(this->ChooseType(listing, job));
  return VLM_OK;
}

// Chooses a type that can hold every block's values, and NaN in any gaps between the blocks.
vlm_status DistributedImage::ChooseType(ArrayListing &listing, vlm_job *job) const {
  bool mixed = std::any_of(this->Blocks.begin(), this->Blocks.end(), [&](vtkImageData *block) {
    vtkDataArray *array = AttributesOf(block, listing.OnCells != 0)->GetArray(listing.Name);
    return array && array->GetDataType() != listing.Type;
  });
  VLM_TRY(vlm_anywhere(this->Ranks, &mixed, job));
  if (mixed)
    listing.Type = VTK_DOUBLE;
  else if (listing.Type == VTK_BIT)
    listing.Type = VTK_UNSIGNED_CHAR;
  if (this->Tiles.gaps[listing.OnCells])
    listing.Type = TypeForGaps(listing.Type, listing.Components);
  return VLM_OK;
}

vtkSmartPointer<vtkImageData> DistributedImage::Structure(const vlm_extent &points) const {
  const vlm_tile &first = this->Tiles.tiles[0];
  auto image = vtkSmartPointer<vtkImageData>::New();
  image->SetOrigin(first.origin);
  image->SetSpacing(first.spacing);
  image->SetDirectionMatrix(first.direction);
  int extent[6];
  for (int axis = 0; axis < 3; ++axis) {
    extent[2 * axis] = static_cast<int>(this->Tiles.start[axis] + points.begin[axis]);
    extent[2 * axis + 1] = static_cast<int>(this->Tiles.start[axis] + points.end[axis] - 1);
  }
  image->SetExtent(extent);
  return image;
}

void DistributedImage::Surround(int64_t layers) {
  // A partition does not own the points on its upper faces, and here a neighbour may not own them
  // either. The partition therefore grows by one point.
  const vlm_extent whole = vlm_extent_of(this->Tiles.whole);
  vlm_extent partition = this->Tiles.hull;
  if (vlm_extent_count(&this->Tiles.hull) > 0)
    for (int axis = 0; axis < 3; ++axis)
      partition.end[axis] = std::min(partition.end[axis] + 1, whole.end[axis]);
  this->Hold(vlm_with_ghosts(this->Tiles.whole, &partition, layers), partition);
}

void DistributedImage::Divide(int64_t layers) {
  this->Hold(vlm_with_ghosts(this->Tiles.whole, &this->Tiles.partition, layers),
             this->Tiles.partition);
}

void DistributedImage::Hold(const vlm_extent &held, const vlm_extent &partition) {
  this->Box = held;
  this->Absent[0] = this->Absent[1] = nullptr;
  for (bool onCells : {false, true})
    this->Parts[onCells] = vlm_part_of(this->Ranks, this->Tiles.whole, &held, &partition, onCells);
  if (!this->Ranks && this->Tiles.count == 1) {
    this->Held = this->Blocks.front();
    return;
  }
  this->Held = this->Structure(held);
  AddEmptyArrays(this->Arrays, this->Held);
}

vlm_status DistributedImage::Fetch(vtkDataArray *array, bool onCells, vlm_job *job) {
  std::vector<Field> fields(this->Blocks.size());
  std::vector<vlm_offer> offers;
  for (size_t i = 0; i < fields.size(); ++i) {
    ArrayChoice choice;
    choice.Name = NameOf(array);
    choice.OnCells = onCells;
    Field &field = fields[i];
    if (FindField(this->Blocks[i], choice, field, job) != VLM_OK || field.OnCells != onCells ||
        field.Volume.components != array->GetNumberOfComponents())
      return vlm_fail(job, VLM_BAD_INPUT, "array \"%s\" is missing from a block, or differs there",
                      NameOf(array));
    VLM_TRY(Convert(field.Memory, array->GetDataType(), job));
    const vlm_tile &tile = this->Tiles.tiles[this->Tiles.first_own + static_cast<int64_t>(i)];
    offers.push_back({field.Memory->GetVoidPointer(0), Samples(tile.stored, onCells),
                      Samples(tile.trusted, onCells)});
  }
  vlm_request request = {nullptr, Samples(this->Box, onCells), TupleBytes(array), nullptr};
  vtkSmartPointer<vtkDataArray> values;
  if (offers.size() == 1 && vlm_same_extent(&offers[0].offered, &request.wanted) &&
      vlm_same_extent(&offers[0].stored, &request.wanted)) {
    values = fields[0].Memory;
    request.wanted = {};
  } else {
    VLM_TRY(NewArray(array->GetName(), array->GetDataType(), array->GetNumberOfComponents(),
                     vlm_extent_count(&request.wanted), values, job));
    if (this->Tiles.gaps[onCells] && IsReal(array->GetDataType()))
      values->Fill(NAN);
    request.data = values->GetVoidPointer(0);
  }
  VLM_TRY(vlm_exchange(this->Tiles.copies ? nullptr : this->Ranks, offers.data(),
                       static_cast<int>(offers.size()), &request, job));
  VLM_TRY(vlm_agree(this->Ranks, VLM_OK, job));
  array->ShallowCopy(values);
  return VLM_OK;
}

vlm_status DistributedImage::LookForHidden(vlm_job *job) {
  for (bool onCells : {false, true}) {
    this->HasHidden[onCells] =
        std::any_of(this->Blocks.begin(), this->Blocks.end(), [onCells](vtkImageData *block) {
          vtkDataArray *flags = GhostArray(block, onCells);
          return flags &&
                 vlm_any_flag(BytesOf(flags), flags->GetNumberOfValues(), HiddenFlags(onCells));
        });
    VLM_TRY(vlm_anywhere(this->Ranks, &this->HasHidden[onCells], job));
  }
  return VLM_OK;
}

// Fetches the ghost array for the box. Blocks without one hide nothing.
vlm_status DistributedImage::FetchFlags(bool onCells, vtkSmartPointer<vtkDataArray> &flags,
                                        vlm_job *job) const {
  flags = GhostArray(this->Held, onCells);
  if (flags)
    return VLM_OK;
  std::vector<vlm_offer> offers;
  const vlm_tile *tile = this->Tiles.tiles + this->Tiles.first_own;
  for (vtkImageData *block : this->Blocks) {
    if (vtkDataArray *own = GhostArray(block, onCells))
      offers.push_back(
          {BytesOf(own), Samples(tile->stored, onCells), Samples(tile->trusted, onCells)});
    ++tile;
  }
  vlm_request request = {nullptr, Samples(this->Box, onCells), 1, MergeFlags};
  VLM_TRY(NewArray("flags", VTK_UNSIGNED_CHAR, 1, vlm_extent_count(&request.wanted), flags, job));
  request.data = BytesOf(flags);
  return vlm_exchange(this->Tiles.copies ? nullptr : this->Ranks, offers.data(),
                      static_cast<int>(offers.size()), &request, job);
}

vlm_status DistributedImage::FindAbsent(bool onCells, vlm_job *job) {
  vtkSmartPointer<vtkDataArray> flags[2], absent;
  VLM_TRY(this->FetchFlags(onCells, flags[onCells], job));
  absent = flags[onCells];
  if (this->HasHidden[!onCells]) {
    VLM_TRY(this->FetchFlags(!onCells, flags[!onCells], job));
    VLM_TRY(NewArray("flags", VTK_UNSIGNED_CHAR, 1, absent->GetNumberOfValues(), absent, job));
    vlm_marked_grid grid = {
        {}, BytesOf(flags[0]), BytesOf(flags[1]), HiddenFlags(false), HiddenFlags(true)};
    std::copy_n(this->Held->GetDimensions(), 3, grid.points);
    if (onCells)
      VLM_TRY(vlm_find_absent_cells(&grid, BytesOf(absent), job));
    else
      VLM_TRY(vlm_find_absent_points(&grid, BytesOf(absent), job));
  }
  VLM_TRY(vlm_agree(this->Ranks, VLM_OK, job));
  this->Absent[onCells] = absent;
  return VLM_OK;
}

vlm_status DistributedImage::Find(const ArrayChoice &choice, Field &field, vlm_job *job) {
  bool onCells = false;
  vtkDataArray *array = FindArray(this->Held, choice, onCells);
  if (array && array->GetNumberOfTuples() == 0 && (this->Ranks || this->Tiles.count > 1))
    VLM_TRY(this->Fetch(array, onCells, job));
  VLM_TRY(FindField(this->Held, choice, field, job));
  if ((this->HasHidden[0] || this->HasHidden[1]) && !this->Absent[onCells])
    VLM_TRY(this->FindAbsent(onCells, job));
  field.Hide(this->Absent[onCells], HiddenFlags(onCells));
  field.Volume.part = this->Ranks ? &this->Parts[onCells] : nullptr;
  return VLM_OK;
}

vlm_status DistributedImage::FindAll(std::vector<std::string> names, std::vector<Field> &fields,
                                     vlm_job *job) {
  for (bool onCells : {false, true})
    if (names.empty())
      names = ArrayNames(this->Held, onCells);
  // With no arrays at all, ask for the default one, so that Find reports the error.
  names.resize(std::max<size_t>(names.size(), 1));
  fields.assign(names.size(), Field());
  for (size_t i = 0; i < names.size(); ++i) {
    ArrayChoice choice;
    choice.Name = names[i];
    choice.OnCells = fields.front().OnCells;
    VLM_TRY(this->Find(choice, fields[i], job));
    if (fields[i].OnCells != fields.front().OnCells)
      return vlm_fail(
          job, VLM_BAD_INPUT,
          "arrays \"%s\" and \"%s\" mix point and cell data; apply Cell Data to Point Data first",
          names.front().c_str(), names[i].c_str());
  }
  return VLM_OK;
}

vlm_status DistributedImage::Distribute(vtkImageData *results, vtkDataObject *copies,
                                        vlm_job *job) const {
  const vlm_tile *tile = this->Tiles.tiles + this->Tiles.first_own;
  for (vtkDataSet *block : BlocksOf(copies)) {
    for (bool onCells : {false, true})
      for (int i = 0; i < AttributesOf(results, onCells)->GetNumberOfArrays(); ++i) {
        vtkDataArray *all = AttributesOf(results, onCells)->GetArray(i);
        const vlm_extent box = Samples(this->Box, onCells), own = Samples(tile->stored, onCells);
        vtkSmartPointer<vtkDataArray> part = all;
        if (!vlm_same_extent(&box, &own)) {
          VLM_TRY(NewArray(all->GetName(), all->GetDataType(), all->GetNumberOfComponents(),
                           vlm_extent_count(&own), part, job));
          const vlm_offer offer = {all->GetVoidPointer(0), box, box};
          const vlm_request request = {part->GetVoidPointer(0), own, TupleBytes(all), nullptr};
          VLM_TRY(vlm_exchange(nullptr, &offer, 1, &request, job));
        }
        AttributesOf(block, onCells)->AddArray(part);
      }
    ++tile;
  }
  return VLM_OK;
}

} // namespace voxlume
