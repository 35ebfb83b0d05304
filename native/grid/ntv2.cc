// Binary NTv2 grids: 16-byte records, with longitudes and their shifts positive west.
#include <cmath>
#include <stdexcept>

#include "grid/byte_reader.h"

namespace geoshift {
namespace {

constexpr size_t kRecord = 16, kHeader = 11 * kRecord, kNoParent = SIZE_MAX, kMaxDepth = 32;

struct Entry {
  std::string name;
  size_t parent;
  SubGrid frame;
};

size_t field(size_t header, size_t record) { return header + record * kRecord + 8; }

std::string label(const ByteReader& file, size_t offset) {
  std::string text;
  for (const uint8_t byte : file.slice(offset, 8)) {
    if (byte == 0) break;
    if (byte != ' ') text += static_cast<char>(byte);
  }
  return text;
}

double secondsPerUnit(const std::string& unit) {
  if (unit == "SECONDS") return 1;
  if (unit == "MINUTES") return 60;
  if (unit == "DEGREES") return 3600;
  throw std::runtime_error("GS_TYPE is not SECONDS, MINUTES or DEGREES");
}

size_t nodeCount(double extent, double step) {
  const double cells = std::round(extent / step);
  if (!(cells >= 1 && cells < kMaxGridNodes))
    throw std::runtime_error("a sub-grid's extent and cell size do not agree");
  return static_cast<size_t>(cells) + 1;
}

SubGrid readFrame(const ByteReader& file, size_t header, double unit) {
  double v[6];  // south, north, east, west, latitude step, longitude step
  for (size_t i = 0; i < 6; i++) v[i] = file.real(field(header, 4 + i)) * unit / 3600;
  const SubGrid frame{-v[3], v[0], v[5], v[4], nodeCount(v[3] - v[2], v[5]), nodeCount(v[1] - v[0], v[4])};
  frame.validate();
  if (file.integer(field(header, 10)) != frame.columns * frame.rows)
    throw std::runtime_error("a sub-grid's GS_COUNT does not agree with its extent");
  return frame;
}

// Names may repeat, so the parent is the latest one of that name that holds the child's centre.
size_t findParent(const std::vector<Entry>& entries, const std::string& name, const SubGrid& child) {
  const double x = (child.west + child.east()) / 2, y = (child.south + child.north()) / 2;
  for (size_t i = entries.size(); i-- > 0;) {
    const SubGrid& frame = entries[i].frame;
    if (entries[i].name == name && x > frame.west && x < frame.east() && y > frame.south && y < frame.north())
      return i;
  }
  if (name.empty() || name == "NONE" || name == "none") return kNoParent;
  throw std::runtime_error("a sub-grid's parent is not among the grids before it");
}

void appendChildren(const std::vector<Entry>& entries, size_t parent, size_t depth,
                    std::vector<SubGrid>& out) {
  if (depth > kMaxDepth) throw std::runtime_error("sub-grids nest deeper than the limit of 32");
  for (size_t i = 0; i < entries.size(); i++) {
    if (entries[i].parent != parent) continue;
    const size_t place = out.size();
    out.push_back(entries[i].frame);
    appendChildren(entries, i, depth + 1, out);
    out[place].nested = depth > 0;
    out[place].descendants = out.size() - place - 1;
  }
}

Grid read(Bytes bytes) {
  ByteReader file{bytes};
  if (bytes.size() < 12 || label(file, 0) != "NUM_OREC")
    throw std::runtime_error("this is not a binary NTv2 grid: it does not start with NUM_OREC");
  file.bigEndian = file.integer(8) != 11;
  if (file.integer(8) != 11) throw std::runtime_error("this is not a binary NTv2 grid: NUM_OREC is not 11");
  const size_t count = file.integer(field(0, 2));
  if (count < 1 || count > kMaxSubGrids)
    throw std::runtime_error("NUM_FILE must be from 1 to 4096, but is " + std::to_string(count));
  const double unit = secondsPerUnit(label(file, field(0, 3)));

  Grid grid;
  std::vector<Entry> entries;
  for (size_t header = kHeader; entries.size() < count;) {
    SubGrid frame = readFrame(file, header, unit);
    const size_t nodes = frame.columns * frame.rows, data = header + kHeader;
    file.slice(data, nodes * kRecord);
    frame.firstNode = grid.shifts.size() / 2;
    if (frame.firstNode + nodes > kMaxGridNodes)
      throw std::runtime_error("the file has more nodes than the limit of " + std::to_string(kMaxGridNodes));
    for (size_t row = 0; row < frame.rows; row++) {
      for (size_t column = frame.columns; column-- > 0;) {
        const size_t record = data + (row * frame.columns + column) * kRecord;
        grid.shifts.push_back(checkedShift(-unit * file.single(record + 4)));
        grid.shifts.push_back(checkedShift(unit * file.single(record)));
      }
    }
    entries.push_back(
        {label(file, field(header, 0)), findParent(entries, label(file, field(header, 1)), frame), frame});
    header = data + nodes * kRecord;
  }
  grid.shifts.shrink_to_fit();
  appendChildren(entries, kNoParent, 0, grid.subGrids);
  return grid;
}

}  // namespace

Grid readNtv2(const std::string& name, Bytes bytes) {
  try {
    return read(bytes);
  } catch (const std::runtime_error& error) {
    throw std::runtime_error(name + ": " + error.what());
  }
}

}  // namespace geoshift
