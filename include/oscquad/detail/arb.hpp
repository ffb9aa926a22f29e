#pragma once
// The one place that knows where Arb lives: on its own beside FLINT 2, or inside FLINT 3.

// FLINT 3 declares its MPFR conversions only if MPFR comes first.
#include <mpfr.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpz.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb.h>
#include <flint/arb.h>
#include <flint/arf.h>
#include <flint/mag.h>
#else
#include <acb.h>
#include <arb.h>
#include <arf.h>
#include <mag.h>
#endif

// FLINT 3 leaks this macro, and nlohmann-json has a function of that name.
#undef byte_swap
