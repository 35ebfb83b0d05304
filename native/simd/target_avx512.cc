#include "simd/target.h"

#if GEOSHIFT_X86
#define GEOSHIFT_REGISTER_BITS 512
#define GEOSHIFT_TABLE kAvx512Target
#include "simd/target_body.h"
#endif
