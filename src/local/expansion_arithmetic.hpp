#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <limits>

#include "ball/refusal.hpp"
#include "ball/series.hpp"
#include "local/expansion.hpp"

namespace oscquad::detail {

/// The defaults find a leading term. `adjust` asks for more where they do not.
struct ExpansionSettings {
  long bits = 128;
  long depth = Sector::min_depth;
  double angle = 0;
  std::size_t max_terms = 6;
  /// How many leading coefficients are also kept exactly.
  std::size_t exact_terms = 2;
};

/// Once an exponential is bounded by this power of t, a smaller sector would decide nothing more.
inline constexpr double ample_decay = 256;

/// Asks for the whole expansion to be made again: on a sector this many halvings smaller, or, for 0, with more terms.
struct Retry : std::exception {
  explicit Retry(long halvings) : halvings{halvings} {}
  long halvings;
};

/// Sums, products and compositions of expansions on one sector. Operations throw Retry or Refusal.
class ExpansionArithmetic {
 public:
  /// An analytic function, as `compose` needs it.
  struct Outer {
    /// The first Taylor coefficients for all points of a box. False unless the function is holomorphic there.
    std::function<bool(Series& result, const Series& identity, long length, long bits)> taylor;
    /// The function of x, from which exact coefficients are derived.
    Expression formula;
  };

  ExpansionArithmetic(const ExpansionSettings& settings, const Deadline& deadline);

  [[nodiscard]] const Sector& sector() const { return sector_; }
  [[nodiscard]] long bits() const { return settings_.bits; }
  [[nodiscard]] std::size_t max_terms() const { return settings_.max_terms; }
  [[nodiscard]] std::size_t exact_terms() const { return settings_.exact_terms; }
  [[nodiscard]] Expansion constant(const Expression& value) const {
    return Expansion::of(constant_term(value, bits()));
  }
  /// The least power of t that stood in for a decaying exponential. On a smaller sector it would be larger.
  [[nodiscard]] double weakest_decay() const { return weakest_decay_; }

  [[nodiscard]] Expansion add(Expansion a, Expansion b);
  [[nodiscard]] Expansion multiply(const Expansion& a, const Expansion& b) const;
  /// outer(inner), for an inner function that is bounded and has no growth.
  [[nodiscard]] Expansion compose(const Outer& outer, const Expansion& inner) const;

  /// Σ coefficients[k]·small^k + R·small^n, for n coefficients, an R that stays in `last`, and a `small` that tends to
  /// 0.
  [[nodiscard]] Expansion power_series(const std::vector<Term>& coefficients, const ComplexBall& last,
                                       const Expansion& small) const;
  /// How many coefficients are worth giving to that.
  [[nodiscard]] std::size_t affordable_terms(const Expansion& small) const;

  /// All but the growth, as one remainder of the leading order.
  [[nodiscard]] Remainder collapse(const Expansion& a) const;
  /// Encloses the values of an expansion without growth.
  [[nodiscard]] ComplexBall range(const Expansion& a) const;
  /// The same function without growth, if exp(growth) stays bounded; otherwise unchanged.
  [[nodiscard]] Expansion flatten(Expansion a);
  /// Proves that the function has no zero, and returns its collapsed form.
  [[nodiscard]] Remainder nonvanishing(const Expansion& a) const;
  /// Proves that the real part has this sign throughout.
  [[nodiscard]] int real_sign(const Expansion& a) const;

  /// The leading term is lost in the remainder or in rounding.
  [[noreturn]] void undecided() const;

 private:
  [[nodiscard]] Expansion multiply(const Expansion& a, const Expansion& b, std::size_t max_terms) const;
  [[nodiscard]] Expansion truncated(std::vector<Term> terms, std::vector<Remainder> rests, std::size_t max_terms) const;
  [[nodiscard]] Expansion compose_with_monomial(const std::vector<Term>& coefficients, const Remainder& last,
                                                const Term& monomial) const;
  [[nodiscard]] Remainder joined(const std::vector<Remainder>& rests) const;
  [[nodiscard]] std::optional<Remainder> bound_exponential(const std::vector<Term>& growth);
  [[nodiscard]] std::vector<Term> taylor_terms(const Outer& outer, const Term& centre, std::size_t count) const;

  ExpansionSettings settings_;
  Sector sector_;
  const Deadline* deadline_;
  double weakest_decay_ = std::numeric_limits<double>::infinity();
};

}  // namespace oscquad::detail
