// Memory, results and errors.
#include "wasm/door.h"

#include <cstdlib>

namespace geoshift::wasm {

Status keepError() noexcept {
  const auto keep = [](const char* message, Status status) {
    results.clear();
    giveText(message);
    return status;
  };
  try {
    throw;
  } catch (const std::range_error& error) {
    return keep(error.what(), Status::kRangeError);
  } catch (const std::bad_alloc&) {
    return keep("there is not enough memory", Status::kRangeError);
  } catch (const std::exception& error) {
    return keep(error.what(), Status::kError);
  }
}

const Target& target() {
  static const Target& only = chooseTarget("");
  return only;
}

}  // namespace geoshift::wasm

extern "C" {
// Gives 0 when the memory is full.
__attribute__((export_name("allocate"))) void* geoshift_allocate(size_t size) { return std::malloc(size); }
__attribute__((export_name("release"))) void geoshift_release(void* memory) { std::free(memory); }
__attribute__((export_name("results"))) double* geoshift_results() { return geoshift::wasm::results.data(); }
__attribute__((export_name("resultCount"))) size_t geoshift_resultCount() {
  return geoshift::wasm::results.size();
}
}
