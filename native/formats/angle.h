// Degrees, minutes and seconds in a cell.
#pragma once

#include "formats/decimal.h"

namespace geoshift::text {

// Reads the common forms, such as 9°15'07.5"E, N50:30 and -25 30 20.5. It gives NaN for any other text, which
// lib/formats/table/numbers.ts then judges. `letters` are those of the two hemispheres that may appear.
double readAngle(Text text, uint8_t mark, std::string_view letters);

}  // namespace geoshift::text
