// Closes what begin_target.h opened.
#if GEOSHIFT_REGISTER_BITS > 128
#if defined(__clang__)
#pragma clang attribute pop
#else
#pragma GCC pop_options
#endif
#endif
