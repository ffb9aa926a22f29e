#pragma once

#include <oscquad/ball.hpp>

#include "expression/node.hpp"

namespace oscquad::detail {

/// The precision at which the sign of an irrational power is decided, or else refused.
inline constexpr long power_sign_bits = 256;

/// The monomial t^power · l^log_power, where t tends to 0 and l = log(1/t). The power is any exact constant.
class Order {
 public:
  Order() = default;
  Order(Rational power, Rational log_power = 0);
  [[nodiscard]] static Order from_constant(const Expression& power, Rational log_power = 0);

  [[nodiscard]] Expression power() const { return number(rational_) + irrational_; }
  [[nodiscard]] ComplexBall power_ball(long bits) const;
  [[nodiscard]] const Rational& log_power() const { return log_power_; }
  /// About the real part of the power. It sorts and chooses; it proves nothing.
  [[nodiscard]] double size() const { return size_; }
  [[nodiscard]] bool is_one() const;
  [[nodiscard]] bool is_real() const;
  /// The sign of the monomial's trend as t tends to 0: 1 if it grows without bound, -1 if it tends to 0, else 0.
  [[nodiscard]] int trend() const;

  friend Order operator*(const Order& a, const Order& b);
  [[nodiscard]] Order inverse() const;
  friend Order operator/(const Order& a, const Order& b) { return a * b.inverse(); }
  /// Negative if `a` is the larger as t tends to 0, and zero only for equal orders.
  friend int compare(const Order& a, const Order& b);

 private:
  Rational rational_;
  Expression irrational_;
  Rational log_power_;
  double size_ = 0;
};

/// The values of t with |t| <= 2^-depth and |arg t| <= angle. With angle 0, it is an interval of the real axis.
/// Proofs: docs/proofs.md, "monomial-range".
class Sector {
 public:
  static constexpr long min_depth = 2;

  Sector(long depth, double angle);

  [[nodiscard]] long depth() const { return depth_; }
  [[nodiscard]] bool is_real() const { return angle_.is_zero(); }
  [[nodiscard]] const Ball& angle() const { return angle_; }
  /// The least real part of l.
  [[nodiscard]] const Ball& least_log() const { return least_log_; }

  /// An exact upper bound on the modulus of the monomial. It is not finite if the monomial grows.
  [[nodiscard]] Ball supremum(const Order& order) const;
  /// Encloses every value of the monomial.
  [[nodiscard]] ComplexBall range(const Order& order) const;
  /// Encloses every argument of a monomial with a real power.
  [[nodiscard]] Ball argument(const Order& order) const;
  /// Encloses every value of such a monomial divided by its modulus.
  [[nodiscard]] ComplexBall direction(const Order& order) const;

 private:
  long depth_;
  Ball angle_;
  Ball least_log_;
};

}  // namespace oscquad::detail
