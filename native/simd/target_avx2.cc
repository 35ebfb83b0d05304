#include "simd/target.h"

#if GEOSHIFT_X86
#define GEOSHIFT_REGISTER_BITS 256
#define GEOSHIFT_TABLE kAvx2Target
#include "simd/target_body.h"
#endif
