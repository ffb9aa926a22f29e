#include <algorithm>
#include <oscquad/ball.hpp>

namespace oscquad {
namespace {

/// `bits` is the precision of `a`.
template <auto Operation, class AnyBall>
AnyBall& in_place(AnyBall& a, long& bits, const AnyBall& b) {
  bits = std::max(bits, b.bits());
  Operation(a.raw(), a.raw(), b.raw(), bits);
  return a;
}

}  // namespace

Ball Ball::pi(long bits) {
  Ball result{0, bits};
  arb_const_pi(result.raw(), bits);
  return result;
}

Ball Ball::indeterminate() {
  Ball result;
  arb_indeterminate(result.raw());
  return result;
}

Ball Ball::mid() const {
  Ball result{0, bits_};
  arb_get_mid_arb(result.raw(), &value_);
  return result;
}

Ball Ball::rad() const {
  Ball result{0, bits_};
  arb_get_rad_arb(result.raw(), &value_);
  return result;
}

Ball Ball::lower() const {
  Ball result{0, bits_};
  arb_get_lbound_arf(arb_midref(result.raw()), &value_, bits_);
  return result;
}

Ball Ball::upper() const {
  Ball result{0, bits_};
  arb_get_ubound_arf(arb_midref(result.raw()), &value_, bits_);
  return result;
}

double Ball::to_double() const { return arf_get_d(arb_midref(&value_), ARF_RND_NEAR); }

Ball Ball::mapped(void (*function)(arb_ptr, arb_srcptr, slong)) const {
  Ball result{0, bits_};
  function(result.raw(), &value_, bits_);
  return result;
}

Ball Ball::combined(void (*function)(arb_ptr, arb_srcptr, arb_srcptr, slong), const Ball& other) const {
  Ball result{0, std::max(bits_, other.bits_)};
  function(result.raw(), &value_, other.raw(), result.bits_);
  return result;
}

ComplexBall::ComplexBall(const Ball& real, const Ball& imag) : bits_{std::max(real.bits(), imag.bits())} {
  acb_init(&value_);
  acb_set_arb_arb(&value_, real.raw(), imag.raw());
}

Ball ComplexBall::rad() const { return mag_cmp(&value_.real.rad, &value_.imag.rad) > 0 ? real().rad() : imag().rad(); }

Ball& Ball::operator+=(const Ball& other) { return in_place<arb_add>(*this, bits_, other); }
Ball& Ball::operator-=(const Ball& other) { return in_place<arb_sub>(*this, bits_, other); }
Ball& Ball::operator*=(const Ball& other) { return in_place<arb_mul>(*this, bits_, other); }
Ball& Ball::operator/=(const Ball& other) { return in_place<arb_div>(*this, bits_, other); }

ComplexBall& ComplexBall::operator+=(const ComplexBall& other) { return in_place<acb_add>(*this, bits_, other); }
ComplexBall& ComplexBall::operator-=(const ComplexBall& other) { return in_place<acb_sub>(*this, bits_, other); }
ComplexBall& ComplexBall::operator*=(const ComplexBall& other) { return in_place<acb_mul>(*this, bits_, other); }
ComplexBall& ComplexBall::operator/=(const ComplexBall& other) { return in_place<acb_div>(*this, bits_, other); }

}  // namespace oscquad
