// Prints lib/engine/layouts.ts: the numbers that TypeScript shares with the native code.
#include <cstddef>
#include <initializer_list>
#include <iostream>

#include "formats/geojson.h"
#include "formats/table.h"
#include "formats/wkt_rows.h"
#include "grid/grid.h"
#include "pipeline/port.h"
#include "pipeline/slots.h"

namespace {

struct Member {
  template <class Value>
  Member(const char* name, Value value) : name(name), value(static_cast<size_t>(value)) {}
  const char* name;
  size_t value;
};

void constant(const char* name, size_t value) {
  std::cout << "export const " << name << " = " << value << ";\n";
}

void table(const char* name, const char* comment, std::initializer_list<Member> members) {
  std::cout << "\n/** " << comment << " */\nexport const " << name << " = {\n";
  for (const Member& member : members) std::cout << "  " << member.name << ": " << member.value << ",\n";
  std::cout << "} as const;\n";
}

}  // namespace

// A field's place in its record, and the record's size, counted in 32-bit words or in doubles.
#define WORD(record, field) Member(#field, offsetof(record, field) / sizeof(uint32_t))
#define WORDS(record) Member("size", sizeof(record) / sizeof(uint32_t))
#define DOUBLE(record, field) Member(#field, offsetof(record, field) / sizeof(double))

int main() {
  using namespace geoshift;
  using namespace geoshift::text;
  std::cout << "// Written by `npm run build:layouts` from the headers in native/. Do not edit it.\n\n";
  constant("MAX_CELLS", kMaxCells);
  constant("MAX_CHOICE_DEPTH", kMaxChoiceDepth);
  constant("MAX_DIMENSION", kMaxDimension);
  constant("MAX_GRID_NODES", kMaxGridNodes);
  constant("MAX_SHARED_ROUTES", kMaxSharedRoutes);
  constant("MAX_RASTER_BANDS", raster::kMaxBands);
  constant("MAX_RASTER_PIXELS", raster::kMaxPixels);
  constant("MAX_RASTER_SIDE", raster::kMaxSide);
  constant("RASTER_CELL_SIDE", raster::kCellSide);
  constant("SLOTS", kSlots);
  table("Scratch", "Places in the scratch array: native/pipeline/slots.h.",
        {{"slot", kScratchSlot},
         {"count", kScratchCount},
         {"source", kScratchSource},
         {"target", kScratchTarget},
         {"size", kScratchSize}});
  table("Form", "The forms of a port: native/pipeline/port.h.",
        {{"angles", Form::kAngles},
         {"isometric", Form::kIsometric},
         {"sines", Form::kSines},
         {"vector", Form::kVector},
         {"geocentric", Form::kGeocentric}});
  table("Latitude", "The kinds of latitude: native/math/shape.h.",
        {{"geodetic", Latitude::kGeodetic},
         {"parametric", Latitude::kParametric},
         {"conformal", Latitude::kConformal},
         {"authalic", Latitude::kAuthalic}});
  using raster::Settings;
  table(
      "WarpSetting", "The settings of a warp, in doubles: native/raster/warp.h.",
      {DOUBLE(Settings, sourceWidth), DOUBLE(Settings, sourceHeight), DOUBLE(Settings, targetWidth),
       DOUBLE(Settings, targetHeight), DOUBLE(Settings, bands), DOUBLE(Settings, type),
       DOUBLE(Settings, method), DOUBLE(Settings, hasAlpha), DOUBLE(Settings, noData), DOUBLE(Settings, fill),
       DOUBLE(Settings, tolerance), DOUBLE(Settings, period), DOUBLE(Settings, stretchX),
       DOUBLE(Settings, stretchY), DOUBLE(Settings, firstRow), DOUBLE(Settings, lastRow)});
  table("Resampling", "The methods of a warp.",
        {{"nearest", raster::Method::kNearest},
         {"bilinear", raster::Method::kBilinear},
         {"cubic", raster::Method::kCubic},
         {"average", raster::Method::kAverage},
         {"mode", raster::Method::kMode}});
  table("SampleType", "The types of a raster's samples.",
        {{"Uint8Array", raster::SampleType::kUint8},
         {"Int8Array", raster::SampleType::kInt8},
         {"Uint16Array", raster::SampleType::kUint16},
         {"Int16Array", raster::SampleType::kInt16},
         {"Uint32Array", raster::SampleType::kUint32},
         {"Int32Array", raster::SampleType::kInt32},
         {"Float32Array", raster::SampleType::kFloat32},
         {"Float64Array", raster::SampleType::kFloat64}});
  table("FieldType", "The types of a record's ordinates: native/raster/records.h.",
        {{"int32", raster::FieldType::kInt32},
         {"float32", raster::FieldType::kFloat32},
         {"float64", raster::FieldType::kFloat64}});
  table("Item", "A feature on the tape: native/formats/geojson.h.",
        {WORD(Item, unusual), WORD(Item, gap), WORD(Item, start), WORD(Item, end), WORD(Item, firstEdit),
         WORD(Item, lastEdit), WORDS(Item)});
  table("Edit", "A value that is written anew: native/formats/geojson.h.",
        {WORD(Edit, kind), WORD(Edit, start), WORD(Edit, end), WORDS(Edit)});
  table("EditKind", "What such a value is.", {{"crs", kCrs}});
  table("TapePosition", "A position on the tape: native/formats/geojson.h.", {WORDS(Position)});
  table("ExtentField", "The extent of positions, in doubles: native/formats/geojson.h.",
        {DOUBLE(Extent, lower),
         DOUBLE(Extent, upper),
         DOUBLE(Extent, westEnd),
         DOUBLE(Extent, eastStart),
         {"size", sizeof(Extent) / sizeof(double)}});
  table("Row", "A row of a table: native/formats/table.h.",
        {WORD(Row, kind), WORD(Row, start), WORD(Row, end), WORDS(Row)});
  table("WktRow", "A row with WKT: native/formats/wkt_rows.h.",
        {WORD(WktRow, kind), WORD(WktRow, start), WORD(WktRow, end), WORDS(WktRow)});
  table("RowKind", "What is to be done with a row.",
        {{"point", kPoint},
         {"unusual", kUnusual},
         {"empty", kEmpty},
         {"blanked", kBlanked},
         {"verbatim", kVerbatim},
         {"dropped", kDropped}});
  table("SplitRecord", "A row that was split into cells: native/formats/table.h.",
        {WORD(SplitRecord, end), WORD(SplitRecord, next), WORD(SplitRecord, count),
         WORD(SplitRecord, unclosed), WORD(SplitRecord, multiline), WORDS(SplitRecord)});
}
