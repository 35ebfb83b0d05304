// libFuzzer's way in to the grid readers. A grid that is accepted is then used, at its corners too.
#include <stdexcept>

#include "simd/target.h"

namespace geoshift {
namespace {

void use(Grid grid) {
  std::vector<double> points{0, 0, 1e300, 0};
  for (const SubGrid& part : grid.subGrids)
    points.insert(points.end(), {part.west, part.south, part.east(), part.north()});
  const auto shared = std::make_shared<Grid>(std::move(grid));
  const Array array{reinterpret_cast<std::byte*>(points.data()), false};
  for (const bool inverse : {false, true}) {
    const StepSpec step{"grid", inverse, 0, 2, 2, {}, shared};
    const Plan plan(chooseTarget("baseline"), 2, {&step, 1});
    Outcome outcome;
    plan.target.runRange(plan, {{&array, 1}, {&array, 1}, points.size() / 2}, 0, points.size() / 2, outcome);
  }
}

}  // namespace
}  // namespace geoshift

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const geoshift::Bytes bytes(data, size);
  for (int reader = 0; reader < 3; reader++) {
    try {
      const geoshift::NadconFile file{"fuzz", bytes, reader == 1};
      geoshift::use(reader == 2 ? geoshift::readNtv2("fuzz", bytes) : geoshift::readNadcon(file, file));
    } catch (const std::runtime_error&) {
      continue;  // A refusal is a right answer.
    }
  }
  return 0;
}
