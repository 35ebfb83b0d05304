// A compiled chain of steps, and the batches that run through it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "grid/grid.h"

namespace geoshift {

struct Target;

inline constexpr size_t kMaxDimension = 4096;
// How many routes of one choice may each stand for several branches.
inline constexpr size_t kMaxSharedRoutes = 4;
// A tile holds this many points, one column per ordinate, and stays in the L1 cache.
inline constexpr size_t kTilePoints = 128;
// One cache line more, so that columns do not compete for the same cache sets.
inline constexpr size_t kColumnStride = kTilePoints + 8;
// A larger tile goes on the heap.
inline constexpr size_t kStackTileSize = 16 * kColumnStride;

// One number, or a table of them, under the name that the TypeScript layer gave it.
struct Constant {
  std::string name;
  std::vector<double> values;
  mutable bool read = false;
};

// Degrees. With west beyond east it crosses ±180.
struct Box {
  double west, south, east, north;
};

// One of the ways that a point may go at a choice. The first whose box holds the point is tried first.
struct Branch {
  enum class Action : uint8_t {
    kRun,     // takes the point along its route, and leaves it to the next branch if that fails
    kPass,    // only counts the point
    kRefuse,  // fails the point
    kWait,    // is not ready, so the batch stops short
  };
  Box box;
  Action action;
  size_t route = 0;
  size_t variant = 0;  // for a route that several branches share
  bool counted = false;
  size_t id = 0;  // its place in Outcome::visits
};

struct StepSpec;

struct Route {
  std::vector<StepSpec> steps;
  bool shared = false;  // it takes the variant as a further ordinate, and what it fails stays failed
};

struct StepSpec {
  std::string kernel;
  bool inverse = false;
  size_t offset = 0;  // ordinates before those that the step works on
  size_t sourceDimension = 0;
  size_t targetDimension = 0;
  std::vector<Constant> constants;
  std::shared_ptr<const Grid> grid;
  std::vector<Branch> branches{};
  std::vector<Route> routes{};  // those of a choice, or one for the points that any other step fails

  // Both throw if the constant is missing or has another size. A plan refuses one that was never read.
  double operator[](std::string_view name) const;
  std::span<const double> table(std::string_view name, size_t size) const;
  // Throws, naming the kernel, unless the condition holds.
  void require(bool condition, const char* what) const;
};

// Memory that the next tile will read and write. A step asks for it a little at a time as it
// computes, so that the wait for memory overlaps the arithmetic.
struct Lookahead {
  const std::byte* source;
  const std::byte* target;
  size_t sourceStride, targetStride;  // bytes for each point
};

struct Outcome;

// What a step may know of the tile besides its columns.
struct Context {
  const Lookahead* ahead;     // or null
  size_t points;              // without the padding
  Outcome* outcome;           // null on the short way for one point
  uint64_t standIns[2] = {};  // a bit for each point that only takes the place of a missing one
  bool waiting = false;       // set by a choice: the tile cannot be finished yet
};

class Step {
 public:
  virtual ~Step() = default;
  // Reads `count` points from the tile's columns at offsets `in` and writes those at `out`. The
  // count is a multiple of the register width. Returns whether every result is finite.
  virtual bool run(double* tile, const size_t* in, const size_t* out, size_t count,
                   Context& context) const = 0;
  // For a step that is the whole plan: goes from packed doubles to packed doubles with no tile
  // between. Returns how many points it did, stopping short of any that is not finite.
  virtual size_t runPacked(const double* /*source*/, double* /*target*/, size_t /*count*/) const { return 0; }
  // The same for a single point. Returns false, having written nothing, if it is not finite.
  virtual bool runOne(const double* /*source*/, double* /*target*/) const { return false; }
};

struct Stage {
  std::unique_ptr<Step> step;
  std::vector<size_t> in, out;
};

struct Plan {
  // Throws when a kernel is unknown, its constants are impossible or the dimensions do not fit.
  Plan(const Target& target, size_t dimension, std::span<const StepSpec> steps);

  // The short ways for one ordinary point. False if it needs a batch's handling.
  bool runOne(const double* source, double* result) const;

  const Target& target;
  std::vector<size_t> in, out;  // where the source and target ordinates sit in the tile
  std::vector<Stage> stages;
  size_t tileSize = 0;  // in doubles
  // For the first source ordinates: the results, as bits, that are still given when it is NaN.
  std::vector<uint32_t> spared;
  // How many of the last ordinates are only copied, whatever they hold and whether or not the point fails.
  size_t carried = 0;
  std::span<const size_t> checked(const std::vector<size_t>& columns) const {
    return std::span(columns).first(columns.size() - carried);
  }
  const Step* wholeStep = nullptr;  // the only step, if it takes every ordinate
};

// Points in the caller's memory: one packed array, or an array for each ordinate.
struct Array {
  std::byte* data;
  bool single;  // float, else double
  size_t elementSize() const { return single ? sizeof(float) : sizeof(double); }
};

struct Batch {
  std::span<const Array> source, target;
  size_t count;
  // For a caller that fills one tile at a time: the memory that it will need next.
  const Lookahead* ahead = nullptr;
};

struct Range {
  size_t begin, end;
};

struct Outcome {
  size_t failedCount = 0;
  size_t firstIndex = 0;
  // 0 for an infinite source; 1 + the step's index; or 1 + the step count when a float overflows.
  size_t firstCause = 0;
  std::vector<double> firstPoint;
  std::vector<size_t> visits;  // how many points each counted branch took
  // Branches that were not ready, and the points that are left unwritten for them.
  std::vector<size_t> wanted;
  std::vector<Range> unfinished;

  bool isEmpty() const { return failedCount == 0 && visits.empty() && wanted.empty(); }
  void count(size_t branch, size_t points);
  void merge(const Outcome& other);
};

}  // namespace geoshift
