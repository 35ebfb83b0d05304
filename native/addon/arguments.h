// Checked reading of JavaScript values. The TypeScript layer words the errors that users see; these
// checks are what keeps a wrong call from touching memory.
#pragma once

#include <napi.h>

#include <cmath>
#include <span>
#include <stdexcept>
#include <string>

#include "pipeline/plan.h"

namespace geoshift::addon {

// Kept apart, so that the check is small enough to be inlined on a single point's path.
[[noreturn]] inline void refuseNumber(size_t limit) {
  throw std::range_error("expected a whole number from 0 to " + std::to_string(limit));
}

inline size_t wholeNumber(double value, size_t limit) {
  if (!(value >= 0 && value <= static_cast<double>(limit))) refuseNumber(limit);
  const auto whole = static_cast<int64_t>(value);
  if (value != static_cast<double>(whole)) refuseNumber(limit);
  return static_cast<size_t>(whole);
}

inline size_t wholeNumber(const Napi::Value& value, size_t limit = size_t{1} << 40) {
  return wholeNumber(value.As<Napi::Number>().DoubleValue(), limit);
}

// A typed array's memory. It is good only until JavaScript next runs, so read every property first.
struct View {
  explicit View(const Napi::Value& value) {
    if (napi_get_typedarray_info(value.Env(), value, &type, &length, &data, nullptr, nullptr) != napi_ok)
      throw Napi::TypeError::New(value.Env(), "expected a typed array");
  }

  template <class T>
  std::span<T> as(napi_typedarray_type wanted, size_t needed) const {
    if (type != wanted) throw std::range_error("a typed array has the wrong type");
    if (length < needed)
      throw std::range_error("an array is too short, or its buffer was detached or shrunk");
    return {static_cast<T*>(data), length};
  }
  double* doubles(size_t needed) const { return as<double>(napi_float64_array, needed).data(); }
  Bytes bytes() const { return as<const uint8_t>(napi_uint8_array, 0); }

  Array ordinates(size_t offset, size_t count) const {
    if (type == napi_float32_array)
      return {reinterpret_cast<std::byte*>(as<float>(type, offset + count).data() + offset), true};
    return {reinterpret_cast<std::byte*>(doubles(offset + count) + offset), false};
  }

  napi_typedarray_type type = napi_int8_array;
  size_t length = 0;
  void* data = nullptr;
};

// Runs the body, and turns whatever it throws into a JavaScript exception.
template <class Body>
napi_value guarded(napi_env env, const Body& body) noexcept {
  try {
    return body();
  } catch (const Napi::Error& error) {
    napi_throw(env, error.Value());
  } catch (const std::range_error& error) {
    napi_throw_range_error(env, nullptr, error.what());
  } catch (const std::bad_alloc&) {
    napi_throw_range_error(env, nullptr, "there is not enough memory");
  } catch (const std::exception& error) {
    napi_throw_error(env, nullptr, error.what());
  }
  return nullptr;
}

}  // namespace geoshift::addon
