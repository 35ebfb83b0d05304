// Well-known binary. JavaScript transforms the points between `gatherWkb` and `scatterWkb`.
#include "formats/wkb.h"

#include "wasm/door.h"

namespace geoshift::wasm {
namespace {

// The offsets have this many bytes each: 0 if there are none, 4 or 8.
wkb::Column readColumn(Arguments& in) {
  wkb::Column column{in.array<const uint8_t>(), {}, {}};
  const size_t offsetSize = in.whole(8);
  column.hasRows = offsetSize > 0;
  if (offsetSize == 8) column.longOffsets = in.array<const int64_t>();
  else if (column.hasRows) column.offsets = in.array<const int32_t>();
  return column;
}

template <class T>
void giveOptional(const std::optional<T>& value) {
  give(value.has_value(), value.value_or(0));
}

void surveyWkb(Arguments& in) {
  const wkb::Column column = readColumn(in);
  const size_t marked = static_cast<size_t>(std::min<double>(in.number(), SIZE_MAX));
  try {
    const wkb::Survey found = wkb::survey(column, marked);
    give(true, found.points);
    giveOptional(found.srid);
    giveOptional(found.flatRow);
    giveOptional(found.markedRow);
  } catch (const wkb::Malformed& error) {
    give(false, error.offset);
    giveText(error.what());
  }
}

struct Rewriting {
  wkb::Column column;
  std::span<uint8_t> out;
  std::span<double> block;
  size_t dimension;
  wkb::Rewriter rewriter;
};

void beginWkb(Arguments& in) {
  const wkb::Column column = readColumn(in);
  const auto out = in.array<uint8_t>(column.bytes.size());
  const size_t dimension = in.whole(3);
  if (dimension < 2) throw std::range_error("expected 2 or 3 dimensions");
  const auto block = in.array<double>(dimension);
  const bool hasSrid = in.flag();
  const auto srid = static_cast<int32_t>(in.number());
  const wkb::Rewriter rewriter(dimension, hasSrid ? std::optional(srid) : std::nullopt);
  give(reinterpret_cast<uintptr_t>(new Rewriting{column, out, block, dimension, rewriter}));
}

void gatherWkb(Arguments& in) {
  Rewriting& job = *in.address<Rewriting>();
  const size_t count = job.rewriter.gather(job.column, job.block);
  if (count == 0) job.rewriter.finish(job.column, job.out);
  give(count);
}

void scatterWkb(Arguments& in) {
  Rewriting& job = *in.address<Rewriting>();
  job.rewriter.scatter(job.column,
                       job.block.first(in.whole(job.block.size() / job.dimension) * job.dimension), job.out);
}

void endWkb(Arguments& in) { delete in.address<Rewriting>(); }

}  // namespace
}  // namespace geoshift::wasm

GEOSHIFT_EXPORT(surveyWkb)
GEOSHIFT_EXPORT(beginWkb)
GEOSHIFT_EXPORT(gatherWkb)
GEOSHIFT_EXPORT(scatterWkb)
GEOSHIFT_EXPORT(endWkb)
