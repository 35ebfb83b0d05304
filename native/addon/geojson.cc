#include "formats/geojson.h"

#include "addon/text.h"

namespace geoshift::addon {
namespace {

// Five arguments in a row. They are not one object, whose getters could detach an array that was already
// read.
text::Tape tapeOf(const Call& call, size_t first) {
  return {recordsOf<text::Item>(call[first]),
          recordsOf<text::Edit>(call[first + 1]),
          recordsOf<text::Position>(call[first + 2]),
          {doublesOf(call[first + 3], 0), doublesOf(call[first + 4], 0)}};
}

}  // namespace

Napi::Value skimJson(Engine& /*engine*/, const Call& call) {
  const text::Text bytes = textOf(call[0]);
  const text::Skimmed to = text::skimJson(bytes, {wholeNumber(call[1], bytes.size()), wholeNumber(call[2])});
  return objectOf(call.Env(), {{"at", to.at}, {"depth", to.depth}});
}

Napi::Value scanItems(Engine& /*engine*/, const Call& call) {
  enum : size_t { kText, kStart, kEnded, kShape, kTape };
  const Fields given(call[kShape]);
  const text::ItemShape shape{text::arrangementNamed(given.string("arrangement")), given.flag("takesHeights"),
                              given.number("limit")};
  const text::Text bytes = textOf(call[kText]);
  const text::ItemsFound found =
      text::scanItems(bytes, wholeNumber(call[kStart], bytes.size()), call[kEnded].As<Napi::Boolean>(), shape,
                      tapeOf(call, kTape));
  Napi::Object result = objectOf(call.Env(), {{"count", found.count},
                                              {"next", found.next},
                                              {"systems", found.systems},
                                              {"flat", found.points[0]},
                                              {"withHeight", found.points[1]}});
  result.Set("full", found.full);
  return result;
}

Napi::Value writeItems(Engine& /*engine*/, const Call& call) {
  enum : size_t { kText, kStyle, kFirst, kExtent, kOut, kLength, kTape };
  const Fields given(call[kStyle]);
  const text::ItemStyle style{text::arrangementNamed(given.string("arrangement")),
                              {given.whole("flatSize", 2, 3), given.whole("withHeightSize", 2, 3)},
                              given.decimals(),
                              given.string("crs"),
                              given.flag("reversesRings"),
                              given.number("widestBox")};
  auto* extent = call[kExtent].IsUndefined()
                     ? nullptr
                     : reinterpret_cast<text::Extent*>(
                           doublesOf(call[kExtent], sizeof(text::Extent) / sizeof(double)).data());
  return objectOf(call.Env(),
                  text::writeItems(textOf(call[kText]), style, tapeOf(call, kTape), wholeNumber(call[kFirst]),
                                   extent, sinkOf(call[kOut], call[kLength]), spellerOf(call.Env())));
}

}  // namespace geoshift::addon
