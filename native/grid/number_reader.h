// Reads the numbers of a Fortran listing one after another, whatever the locale.
#pragma once

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "grid/grid.h"

namespace geoshift {

class NumberReader {
 public:
  explicit NumberReader(Bytes bytes) : bytes_(bytes) {}

  void skipLine() {
    while (at_ < bytes_.size() && peek() != '\n' && peek() != '\r') at_++;
  }

  bool atEnd() {
    // 0x1a ends a DOS file.
    while (peek() == ' ' || (peek() >= '\t' && peek() <= '\r') || peek() == 0x1a) at_++;
    return at_ == bytes_.size();
  }

  double next() {
    if (atEnd())
      throw std::runtime_error("the file is truncated: it holds fewer values than its header calls for");
    const double sign = readSign();
    double value = 0, exponent = 0;
    size_t digits = readDigits(value);
    if (peek() == '.') {
      at_++;
      const size_t decimals = readDigits(value);
      digits += decimals;
      exponent = -static_cast<double>(decimals);
    }
    if (digits > 0 && ((peek() | 0x20) == 'e' || (peek() | 0x20) == 'd')) {
      at_++;
      const double exponentSign = readSign();
      double written = 0;
      if (readDigits(written) == 0) digits = 0;
      exponent += exponentSign * written;
    }
    // Fixed-width fields may touch where the next one is negative.
    if (digits == 0 || (peek() > ' ' && peek() != '-'))
      throw std::runtime_error("line " + std::to_string(line()) +
                               " holds something that is not a plain number");
    return sign * (exponent < 0 ? value / std::pow(10.0, -exponent) : value * std::pow(10.0, exponent));
  }

 private:
  int peek() const { return at_ < bytes_.size() ? bytes_[at_] : -1; }

  double readSign() {
    const bool negative = peek() == '-';
    if (negative || peek() == '+') at_++;
    return negative ? -1 : 1;
  }

  size_t readDigits(double& value) {
    const size_t start = at_;
    for (; peek() >= '0' && peek() <= '9'; at_++) value = value * 10 + (peek() - '0');
    return at_ - start;
  }

  ptrdiff_t line() const {
    const Bytes before = bytes_.first(at_);
    return 1 + std::max(std::count(before.begin(), before.end(), '\n'),
                        std::count(before.begin(), before.end(), '\r'));
  }

  Bytes bytes_;
  size_t at_ = 0;
};

}  // namespace geoshift
