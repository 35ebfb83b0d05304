#include "addon/text.h"
#include "formats/table.h"
#include "formats/wkt_rows.h"

namespace geoshift::addon {

using text::kMaxCells;

Napi::Value countBreaks(Engine& /*engine*/, const Call& call) {
  return Napi::Number::New(call.Env(), static_cast<double>(text::countBreaks(textOf(call[0]))));
}

Napi::Value splitRow(Engine& /*engine*/, const Call& call) {
  enum : size_t { kText, kStart, kEnded, kSeparator, kRecord };
  const text::Text bytes = textOf(call[kText]);
  return Napi::Boolean::New(
      call.Env(),
      text::recordRow(bytes, wholeNumber(call[kStart], bytes.size()), call[kEnded].As<Napi::Boolean>(),
                      static_cast<uint8_t>(wholeNumber(call[kSeparator], 127)),
                      View(call[kRecord]).as<uint32_t>(napi_uint32_array, 0)));
}

Napi::Value scanRows(Engine& /*engine*/, const Call& call) {
  enum : size_t { kText, kStart, kEnded, kShape, kRows, kPoints };
  const Fields given(call[kShape]);
  text::RowShape shape{given.sign("separator"),
                       given.sign("mark"),
                       given.whole("dimension", 2, 3),
                       {},
                       given.whole("width", 0, kMaxCells),
                       {},
                       given.number("noData")};
  given.list("columns", [&](size_t d, const Napi::Value& value) { shape.columns[d] = wholeNumber(value); });
  given.list("limits",
             [&](size_t d, const Napi::Value& value) { shape.limits[d] = value.As<Napi::Number>(); });
  given.list("letters",
             [&](size_t d, const Napi::Value& value) { shape.letters[d] = value.As<Napi::String>(); });
  shape.pairColumn = given.whole("pairColumn", 0, kMaxCells);
  shape.usualCells = given.whole("usualCells", 0, kMaxCells);
  given.list("usualLower",
             [&](size_t d, const Napi::Value& value) { shape.usualLower[d] = value.As<Napi::Number>(); });
  given.list("usualUpper",
             [&](size_t d, const Napi::Value& value) { shape.usualUpper[d] = value.As<Napi::Number>(); });
  const text::Text bytes = textOf(call[kText]);
  const auto rows = recordsOf<text::Row>(call[kRows]);
  const text::RowsFound found =
      text::scanRows(bytes, wholeNumber(call[kStart], bytes.size()), call[kEnded].As<Napi::Boolean>(), shape,
                     rows, doublesOf(call[kPoints], rows.size() * shape.dimension));
  return objectOf(
      call.Env(),
      {{"count", found.count}, {"next", found.next}, {"unusual", found.unusual}, {"zeros", found.zeros}});
}

Napi::Value writeRows(Engine& /*engine*/, const Call& call) {
  enum : size_t { kText, kStyle, kRows, kFirst, kResults, kOut, kLength };
  const Fields given(call[kStyle]);
  text::RowStyle style{given.sign("separator"),
                       given.sign("mark"),
                       given.string("newline"),
                       given.whole("dimension", 2, 3),
                       {},
                       {},
                       given.whole("width", 0, kMaxCells),
                       given.decimals(),
                       {}};
  given.list("replaced",
             [&](size_t, const Napi::Value& value) { style.replaced.push_back(wholeNumber(value, 2)); });
  given.list("added",
             [&](size_t, const Napi::Value& value) { style.added.push_back(wholeNumber(value, 2)); });
  given.list("letters",
             [&](size_t d, const Napi::Value& value) { style.letters[d] = value.As<Napi::String>(); });
  const auto rows = recordsOf<const text::Row>(call[kRows]);
  return objectOf(call.Env(), text::writeRows(textOf(call[kText]), style, rows, wholeNumber(call[kFirst]),
                                              doublesOf(call[kResults], rows.size() * style.dimension),
                                              sinkOf(call[kOut], call[kLength]), spellerOf(call.Env())));
}

Napi::Value scanWktRows(Engine& /*engine*/, const Call& call) {
  enum : size_t { kText, kStart, kEnded, kShape, kRows, kPoints };
  const Fields given(call[kShape]);
  const text::WktShape shape{given.sign("separator"),
                             given.whole("column", 0, kMaxCells),
                             given.whole("width", 0, kMaxCells),
                             given.whole("dimension", 2, 3),
                             given.number("limit"),
                             given.flag("takesHeights"),
                             given.flag("takesRings"),
                             given.number("srid")};
  const text::Text bytes = textOf(call[kText]);
  const text::WktRowsFound found =
      text::scanWktRows(bytes, wholeNumber(call[kStart], bytes.size()), call[kEnded].As<Napi::Boolean>(),
                        shape, recordsOf<text::WktRow>(call[kRows]), doublesOf(call[kPoints], 0));
  return objectOf(call.Env(), {{"count", found.count}, {"next", found.next}, {"points", found.points}});
}

Napi::Value writeWktRows(Engine& /*engine*/, const Call& call) {
  enum : size_t { kText, kStyle, kRows, kFirst, kResults, kOut, kLength };
  const Fields given(call[kStyle]);
  const text::WktStyle style{
      given.sign("separator"), given.string("newline"), given.whole("dimension", 2, 3),    given.decimals(),
      given.string("srid"),    given.flag("appends"),   given.whole("width", 0, kMaxCells)};
  return objectOf(call.Env(),
                  text::writeWktRows(textOf(call[kText]), style, recordsOf<const text::WktRow>(call[kRows]),
                                     wholeNumber(call[kFirst]), doublesOf(call[kResults], 0),
                                     sinkOf(call[kOut], call[kLength]), spellerOf(call.Env())));
}

}  // namespace geoshift::addon
