// The WebAssembly door. Every function takes a list of doubles, leaves a list of doubles, and returns a
// Status. An array is passed as its address and length, and a string as its length and bytes. lib/host/wasm
// is the other side, and types/addon.d.ts describes what each function does.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "grid/grid.h"
#include "simd/target.h"

namespace geoshift::wasm {

// After an error, the results are the bytes of its message.
enum class Status : int { kDone, kRangeError, kError };

// What the last call left.
inline std::vector<double> results;

template <class... Values>
void give(Values... values) {
  (results.push_back(static_cast<double>(values)), ...);
}

template <class List>
void giveList(const List& list) {
  give(list.size());
  for (const auto value : list) give(value);
}

inline void giveText(std::string_view text) {
  give(text.size());
  for (const char sign : text) give(static_cast<uint8_t>(sign));
}

inline size_t wholeNumber(double value, size_t limit) {
  if (!(value >= 0 && value <= static_cast<double>(limit)) ||
      value != static_cast<double>(static_cast<size_t>(value)))
    throw std::range_error("expected a whole number from 0 to " + std::to_string(limit));
  return static_cast<size_t>(value);
}

// Reads a call's arguments in order. Within a braced list that is the order in which they are written, but
// within the parentheses of a call it is not.
class Arguments {
 public:
  explicit Arguments(std::span<const double> values) : values_(values) {}

  double number() {
    if (at_ == values_.size()) throw std::range_error("a call has too few arguments");
    return values_[at_++];
  }
  size_t whole(size_t limit = SIZE_MAX) { return wholeNumber(number(), limit); }
  bool flag() { return number() != 0; }

  template <class T>
  T* address() {
    return reinterpret_cast<T*>(whole());  // NOLINT(performance-no-int-to-ptr): JavaScript has only numbers
  }

  template <class T>
  std::span<T> array(size_t needed = 0) {
    T* data = address<T>();
    const size_t length = whole();
    if (length < needed)
      throw std::range_error("an array is too short, or its buffer was detached or shrunk");
    return {data, length};
  }

  // A count, and then that many numbers.
  std::span<const double> list() {
    const size_t count = whole(values_.size() - at_ - 1);
    at_ += count;
    return values_.subspan(at_ - count, count);
  }

  std::string text() {
    std::string result;
    for (const double byte : list()) result.push_back(static_cast<char>(wholeNumber(byte, 255)));
    return result;
  }

 private:
  std::span<const double> values_;
  size_t at_ = 0;
};

// Keeps the exception that is being handled as the results.
Status keepError() noexcept;

// No exception may leave the module, since JavaScript cannot unwind C++.
inline Status guarded(void (*body)(Arguments&), const double* values, size_t count) noexcept {
  try {
    results.clear();
    Arguments arguments({values, count});
    body(arguments);
    return Status::kDone;
  } catch (...) {
    return keepError();
  }
}

const Target& target();
const Plan& planIn(size_t slot);
// Gives nothing, if every point was done and there is nothing to tell.
void giveOutcome(const Outcome& outcome);

// JavaScript holds a grid by the address of one of these.
using GridHandle = std::shared_ptr<const Grid>;

// Empties the slots whose plans use the grid.
void forgetPlansOf(const Grid* grid);

}  // namespace geoshift::wasm

// Exports a function that takes Arguments, under its own name.
#define GEOSHIFT_EXPORT(name)                                                  \
  extern "C" __attribute__((export_name(#name)))                               \
  geoshift::wasm::Status geoshift_##name(const double* values, size_t count) { \
    return geoshift::wasm::guarded(geoshift::wasm::name, values, count);       \
  }
