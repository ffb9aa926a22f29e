#pragma once
// The parts of Arb that the public headers do not need.

#include <oscquad/detail/arb.hpp>

#if __FLINT_RELEASE >= 30000
#include <flint/acb_calc.h>
#include <flint/acb_dirichlet.h>
#include <flint/acb_hypgeom.h>
#include <flint/acb_poly.h>
#include <flint/arb_calc.h>
#include <flint/arb_hypgeom.h>
#include <flint/arb_poly.h>
#include <flint/bernoulli.h>
#else
#include <acb_calc.h>
#include <acb_dirichlet.h>
#include <acb_hypgeom.h>
#include <acb_poly.h>
#include <arb_calc.h>
#include <arb_hypgeom.h>
#include <arb_poly.h>
#include <bernoulli.h>
#endif
