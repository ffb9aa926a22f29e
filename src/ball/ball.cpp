#include <algorithm>
#include <oscquad/ball.hpp>

namespace oscquad {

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

Ball& Ball::operator+=(const Ball& other) {
  bits_ = std::max(bits_, other.bits_);
  arb_add(&value_, &value_, other.raw(), bits_);
  return *this;
}

Ball& Ball::operator-=(const Ball& other) {
  bits_ = std::max(bits_, other.bits_);
  arb_sub(&value_, &value_, other.raw(), bits_);
  return *this;
}

Ball& Ball::operator*=(const Ball& other) {
  bits_ = std::max(bits_, other.bits_);
  arb_mul(&value_, &value_, other.raw(), bits_);
  return *this;
}

Ball& Ball::operator/=(const Ball& other) {
  bits_ = std::max(bits_, other.bits_);
  arb_div(&value_, &value_, other.raw(), bits_);
  return *this;
}

ComplexBall& ComplexBall::operator+=(const ComplexBall& other) {
  bits_ = std::max(bits_, other.bits_);
  acb_add(&value_, &value_, other.raw(), bits_);
  return *this;
}

ComplexBall& ComplexBall::operator-=(const ComplexBall& other) {
  bits_ = std::max(bits_, other.bits_);
  acb_sub(&value_, &value_, other.raw(), bits_);
  return *this;
}

ComplexBall& ComplexBall::operator*=(const ComplexBall& other) {
  bits_ = std::max(bits_, other.bits_);
  acb_mul(&value_, &value_, other.raw(), bits_);
  return *this;
}

ComplexBall& ComplexBall::operator/=(const ComplexBall& other) {
  bits_ = std::max(bits_, other.bits_);
  acb_div(&value_, &value_, other.raw(), bits_);
  return *this;
}

}  // namespace oscquad
