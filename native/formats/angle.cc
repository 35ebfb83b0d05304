#include "formats/angle.h"

#include <array>

#include "math/constants.h"

namespace geoshift::text {
namespace {

// The signs after degrees, minutes and seconds, in UTF-8: ° º d, then ' ′ ’, then " ″ ”. In a quoted cell
// a quote is doubled.
constexpr std::string_view kSigns[3][5] = {{"\xc2\xb0", "\xc2\xba", "d"},
                                           {"'", "\xe2\x80\xb2", "\xe2\x80\x99"},
                                           {"\"\"", "\"", "''", "\xe2\x80\xb3", "\xe2\x80\x9d"}};
constexpr size_t kLongest = 60;

class AngleReader {
 public:
  AngleReader(Text text, uint8_t mark) : at_(text.data()), end_(at_ + text.size()), mark_(mark) {}

  double read(std::string_view letters) {
    uint8_t letter = takeLetter(letters);
    const bool isNegative = letter == 0 && take("-");
    if (!readParts()) return kNaN;
    if (letter == 0 && !isNegative) letter = takeLetter(letters);
    // Without signs or a letter, only all three parts show that this is one angle.
    if (at_ != end_ || (style_ == Style::kSpaces && letter == 0 && count_ < 3)) return kNaN;
    const auto [degrees, minutes, seconds] = parts_;
    if (minutes >= 60 || seconds >= 60) return kNaN;
    // Summed as GeographicLib sums them, so that both readers give the same bits.
    double size = degrees;
    if (seconds != 0) size = (60 * (60 * degrees + minutes) + seconds) / 3600;
    else if (minutes != 0) size = (60 * degrees + minutes) / 60;
    return isNegative || letter == 'S' || letter == 'W' ? -size : size;
  }

 private:
  enum class Style : uint8_t { kSigns, kColons, kSpaces };

  bool take(std::string_view sign) {
    if (sign.empty() || static_cast<size_t>(end_ - at_) < sign.size()) return false;
    for (size_t i = 0; i < sign.size(); i++)
      if (at_[i] != static_cast<uint8_t>(sign[i])) return false;
    at_ += sign.size();
    return true;
  }

  bool takeSign(size_t part) {
    for (const std::string_view sign : kSigns[part])
      if (take(sign)) return true;
    return false;
  }

  uint8_t takeLetter(std::string_view letters) {
    if (!take(letters.substr(0, 1)) && !take(letters.substr(1))) return 0;
    const uint8_t letter = at_[-1];
    take(" ");
    return letter;
  }

  bool atDigit() const { return at_ < end_ && isDigit(*at_); }

  // Up to three digits for degrees and two for the rest, and perhaps a fraction.
  bool readNumber(bool& hasFraction) {
    const Place start = at_;
    double whole = 0;
    for (; atDigit(); at_++) whole = 10 * whole + (*at_ - '0');
    if (at_ == start || at_ - start > (count_ == 0 ? 3 : 2)) return false;
    double& value = parts_[count_++] = whole;
    hasFraction = end_ - at_ >= 2 && *at_ == mark_ && isDigit(at_[1]);
    if (!hasFraction) return true;
    for (at_++; atDigit();) at_++;
    return readDecimal(start, at_, mark_, value) == at_;
  }

  bool readParts() {
    for (bool hasFraction = false; readNumber(hasFraction);) {
      const bool hasSign = takeSign(count_ - 1);
      const bool hasColon = !hasSign && take(":");
      const bool hasSpace = !hasColon && take(" ");
      const Style style = hasSign ? Style::kSigns : hasColon ? Style::kColons : Style::kSpaces;
      if (count_ == 1) style_ = style;
      if (!atDigit()) return !hasColon && hasSign == (style_ == Style::kSigns);
      if (hasFraction || count_ == 3 || style != style_ || !(hasSign || hasColon || hasSpace)) return false;
    }
    return false;
  }

  Place at_, end_;
  uint8_t mark_;
  Style style_ = Style::kSigns;
  std::array<double, 3> parts_{};
  size_t count_ = 0;
};

}  // namespace

double readAngle(Text text, uint8_t mark, std::string_view letters) {
  return text.size() > kLongest || letters.size() != 2 ? kNaN : AngleReader(text, mark).read(letters);
}

}  // namespace geoshift::text
