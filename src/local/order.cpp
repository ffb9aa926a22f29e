#include "local/order.hpp"

#include <algorithm>
#include <utility>

#include "ball/estimates.hpp"
#include "ball/refusal.hpp"
#include "expression/algebra.hpp"
#include "expression/constant.hpp"

namespace oscquad::detail {
namespace {

/// Sums of sizes must not overflow, since a NaN cannot be sorted.
double within_doubles(double size) { return std::clamp(size, -1e300, 1e300); }

}  // namespace

Order::Order(Rational power, Rational log_power)
    : rational_{std::move(power)}, log_power_{std::move(log_power)}, size_{within_doubles(rational_.to_double())} {}

Order Order::from_constant(const Expression& power, Rational log_power) {
  const Expression expanded = expand(power);
  const Expression first = terms_of(expanded)[0];
  Order order{is_number(first) ? first->number : 0, std::move(log_power)};
  order.irrational_ = expanded - number(order.rational_);
  if (is_literal_zero(order.irrational_)) return order;
  const ComplexBall rest = enclose_accurately(order.irrational_, Ball::default_bits);
  if (!rest.is_finite()) throw Refusal{"an exponent has no finite value"};
  order.size_ += within_doubles(rest.real().to_double());
  return order;
}

ComplexBall Order::power_ball(long bits) const {
  if (is_literal_zero(irrational_)) return rational_.to_ball(bits);
  return enclose_accurately(irrational_, bits) + rational_.to_ball(bits);
}

bool Order::is_one() const { return rational_.is_zero() && log_power_.is_zero() && is_literal_zero(irrational_); }

bool Order::is_real() const { return is_literal_zero(irrational_) || power_ball(Ball::default_bits).is_real(); }

int Order::trend() const {
  if (is_literal_zero(irrational_)) return rational_.is_zero() ? log_power_.sign() : -rational_.sign();
  const Ball real = power_ball(power_sign_bits).real();
  if (real.is_zero()) return log_power_.sign();
  if (!real.is_nonzero()) throw Refusal{"the sign of the exponent " + describe(power()) + " cannot be decided"};
  return real.is_positive() ? -1 : 1;
}

Order operator*(const Order& a, const Order& b) {
  if (is_literal_zero(a.irrational_) && is_literal_zero(b.irrational_)) {
    return {a.rational_ + b.rational_, a.log_power_ + b.log_power_};
  }
  return Order::from_constant(a.power() + b.power(), a.log_power_ + b.log_power_);
}

Order Order::inverse() const {
  return is_literal_zero(irrational_) ? Order{-rational_, -log_power_} : from_constant(-power(), -log_power_);
}

int compare(const Order& a, const Order& b) {
  if (a.size_ != b.size_) return a.size_ < b.size_ ? -1 : 1;
  if (a.rational_ != b.rational_) return a.rational_ < b.rational_ ? -1 : 1;
  if (a.log_power_ != b.log_power_) return a.log_power_ > b.log_power_ ? -1 : 1;
  return compare(a.irrational_, b.irrational_);
}

Sector::Sector(long depth, double angle) : depth_{depth}, angle_{angle}, least_log_{log(Ball{2}) * depth} {}

Ball Sector::supremum(const Order& order) const {
  if (order.is_one()) return 1;
  const ComplexBall power = order.power_ball(Ball::default_bits);
  const Ball rate = power.real();
  const Ball k = order.log_power().to_ball(Ball::default_bits);
  const bool log_grows = order.log_power().sign() > 0;
  if (!rate.is_positive() && (!rate.is_zero() || log_grows)) return Ball::indeterminate();
  const Ball peak = log_grows ? max(least_log_, k / rate - angle_) : least_log_;
  const Ball logarithm = k.is_zero() ? Ball{1} : pow(log_grows ? peak + angle_ : peak, k);
  return (exp(abs(power.imag()) * angle_ - rate * peak) * logarithm).upper();
}

ComplexBall Sector::range(const Order& order) const {
  if (order.is_one()) return 1;
  const Ball size = supremum(order);
  if (is_real() && order.is_real()) return hull(Ball{0}, size);
  return centred_box(size);
}

Ball Sector::argument(const Order& order) const {
  if (!order.is_real()) return Ball::indeterminate();
  Ball argument;
  const Ball k = order.log_power().to_ball(Ball::default_bits);
  argument.add_error((abs(order.power_ball(Ball::default_bits)) + abs(k) / least_log_) * angle_);
  return argument;
}

ComplexBall Sector::direction(const Order& order) const {
  const Ball turn = argument(order);
  return {cos(turn), sin(turn)};
}

}  // namespace oscquad::detail
