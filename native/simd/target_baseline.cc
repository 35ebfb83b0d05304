#define GEOSHIFT_REGISTER_BITS 128
#define GEOSHIFT_TABLE kBaselineTarget
#include "simd/target_body.h"
