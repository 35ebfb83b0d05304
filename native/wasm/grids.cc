// Grids. A function that makes one gives its handle, and then the extent of each of its top-level parts.
#include "wasm/door.h"

namespace geoshift::wasm {
namespace {

void giveGrid(Grid grid) {
  auto handle = std::make_unique<GridHandle>(std::make_shared<Grid>(std::move(grid)));
  give(reinterpret_cast<uintptr_t>(handle.get()));
  give((*handle)->subGrids.size() == 1 && !(*handle)->hasGaps);
  for (const SubGrid& part : (*handle)->subGrids) {
    if (!part.nested) give(part.west, part.south, part.east(), part.north());
  }
  static_cast<void>(handle.release());  // freeGrid deletes it.
}

void freeGrid(Arguments& in) {
  const std::unique_ptr<GridHandle> handle(in.address<GridHandle>());
  forgetPlansOf(handle->get());
}

void loadNadcon(Arguments& in) {
  const NadconFile latitudes{in.text(), in.array<const uint8_t>(), in.flag()};
  const NadconFile longitudes{in.text(), in.array<const uint8_t>(), in.flag()};
  giveGrid(readNadcon(latitudes, longitudes));
}

void loadNtv2(Arguments& in) {
  const std::string name = in.text();
  giveGrid(readNtv2(name, in.array<const uint8_t>()));
}

void loadNodes(Arguments& in) {
  std::vector<SubGrid> frames;
  std::vector<size_t> parents;
  for (size_t count = in.whole(kMaxSubGrids); count > 0; count--) {
    frames.push_back({in.number(), in.number(), in.number(), in.number(), in.whole(), in.whole()});
    const double parent = in.number();
    parents.push_back(parent < 0 ? kNoParent : wholeNumber(parent, kNoParent - 1));
  }
  const size_t channels = in.whole();
  giveGrid(makeGrid(frames, parents, channels, in.array<const float>()));
}

void maskZeros(Arguments& in) {
  if (std::optional<Grid> masked = withoutZeros(**in.address<GridHandle>())) giveGrid(std::move(*masked));
}

void isGridSmooth(Arguments& in) {
  const Grid& grid = **in.address<GridHandle>();
  const Box box{in.number(), in.number(), in.number(), in.number()};
  give(grid.isSmoothIn(box.west, box.south, box.east, box.north));
}

}  // namespace
}  // namespace geoshift::wasm

GEOSHIFT_EXPORT(freeGrid)
GEOSHIFT_EXPORT(loadNadcon)
GEOSHIFT_EXPORT(loadNtv2)
GEOSHIFT_EXPORT(loadNodes)
GEOSHIFT_EXPORT(maskZeros)
GEOSHIFT_EXPORT(isGridSmooth)
