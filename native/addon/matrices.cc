// Linear algebra on Float64Arrays.
#include "addon/engine.h"

namespace geoshift::addon {
namespace {

size_t side(const Napi::Value& value) {
  const size_t size = wholeNumber(value, size_t{1} << 26);
  if (size == 0) throw std::range_error("a matrix cannot be empty");
  return size;
}

}  // namespace

Napi::Value multiply(Engine& engine, const Call& call) {
  const size_t rows = side(call[3]), inner = side(call[4]), columns = side(call[5]);
  engine.target.multiply(View(call[0]).doubles(rows * inner), View(call[1]).doubles(inner * columns),
                         View(call[2]).doubles(rows * columns), rows, inner, columns);
  return {};
}

Napi::Value invert(Engine& engine, const Call& call) {
  const size_t size = side(call[1]);
  double* matrix = View(call[0]).doubles(size * size);
  return Napi::Boolean::New(call.Env(), engine.target.invert(matrix, matrix, size));
}

Napi::Value decompose(Engine& engine, const Call& call) {
  const size_t size = side(call[2]);
  return Napi::Number::New(call.Env(), engine.target.decompose(View(call[0]).doubles(size * size),
                                                               View(call[1]).doubles(size), size));
}

Napi::Value leastSquares(Engine& engine, const Call& call) {
  const size_t rows = side(call[1]), unknowns = side(call[2]), sides = side(call[3]);
  double* columns = View(call[0]).doubles(rows * (unknowns + sides));
  return Napi::Boolean::New(call.Env(), engine.target.leastSquares(columns, rows, unknowns, sides,
                                                                   View(call[4]).doubles(unknowns * sides)));
}

}  // namespace geoshift::addon
