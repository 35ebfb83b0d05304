// Bounds-checked binary numbers, in either byte order.
#pragma once

#include <bit>
#include <stdexcept>

#include "grid/grid.h"

namespace geoshift {

struct ByteReader {
  Bytes bytes;
  bool bigEndian = false;

  Bytes slice(size_t offset, size_t size) const {
    if (offset > bytes.size() || size > bytes.size() - offset) {
      throw std::runtime_error("the file is truncated: it holds " + std::to_string(bytes.size()) +
                               " bytes, and its header calls for " + std::to_string(offset + size));
    }
    return bytes.subspan(offset, size);
  }

  template <class Word>
  Word word(size_t offset) const {
    const Bytes b = slice(offset, sizeof(Word));
    Word value = 0;
    for (size_t i = 0; i < sizeof(Word); i++) value = value << 8 | b[bigEndian ? i : sizeof(Word) - 1 - i];
    return value;
  }

  uint32_t integer(size_t offset) const { return word<uint32_t>(offset); }
  float single(size_t offset) const { return std::bit_cast<float>(word<uint32_t>(offset)); }
  double real(size_t offset) const { return std::bit_cast<double>(word<uint64_t>(offset)); }
};

}  // namespace geoshift
