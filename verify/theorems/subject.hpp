#pragma once
// A pair f, g on [0, 1], and what the paper's hypotheses and bounds need to know of it.

#include <cstdint>
#include <exception>
#include <map>
#include <oscquad/problem.hpp>
#include <oscquad/verify.hpp>
#include <stdexcept>
#include <string>
#include <tuple>
#include <vector>

#include "parallel/memo.hpp"
#include "theorems/cauchy_bound.hpp"

namespace oscquad::detail {

/// A hypothesis of a claim fails. One that cannot be decided throws Refusal instead.
class OutsideHypotheses : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Hypotheses on f and g, as docs/claims.md reads them.
enum class Hypothesis : std::uint8_t {
  /// f and g are analytic, and g' has no zero.
  smooth,
  /// g increases, and has no inflection point inside the range.
  convex_or_concave,
  /// The paper's Assumption 4.1.
  power_phase,
  /// The paper's Assumption 5.1.
  bounded_derivatives,
  linear_phase,
  /// The derivatives of f are of index μ.
  amplitude_type,
  /// So is f itself.
  amplitude_size,
  /// The derivatives of Ψ are of index α.
  psi_type,
};

/// Safe to share between threads.
class Subject {
 public:
  /// Any f and g have an integral. If they are not of the paper's kind, all else throws the reason.
  Subject(const Expression& amplitude, const Expression& phase, const Deadline& deadline);

  /// `amplitude` and `phase` are the formulas inside the range, which may differ from these at an end.
  [[nodiscard]] const Problem& given() const { return given_; }
  [[nodiscard]] const Expression& amplitude() const { return amplitude_; }
  [[nodiscard]] const Expression& phase() const { return phase_; }
  [[nodiscard]] const Expression& slope() const { return examined().slope_; }
  /// r, sigma, delta, g1 and the default mu.
  [[nodiscard]] const Expression::Parameters& symbols() const { return examined().symbols_; }

  void require(Hypothesis hypothesis, const Expression& mu, const Deadline& deadline) const;
  /// These two are remembered for other points. The first is `derivative_norm`, and the second brackets what
  /// `sampled_type_norm` bounds from below.
  [[nodiscard]] Bracket norm(const Expression& value, const Expression& slope, Orders orders,
                             const Deadline& deadline) const;
  [[nodiscard]] Bracket type_norm(const Singular& u, Orders orders, const Deadline& deadline) const;
  /// Encloses the integral of f·exp(iκg), aiming at a relative or absolute radius of 10^-digits.
  [[nodiscard]] ComplexBall integral(const Expression& kappa, const Expression& from, const Expression& to, long digits,
                                     double time_limit) const;

 private:
  void examine(const Deadline& deadline);
  void find_phase_constants(const Deadline& deadline);
  [[nodiscard]] const Subject& examined() const;

  Problem given_;
  Expression amplitude_;
  Expression phase_;
  Expression slope_;
  Expression::Parameters symbols_;
  int stationary_order_ = 0;
  bool singular_ = false;
  bool inflects_ = false;
  bool increases_ = false;
  std::exception_ptr failure_;

  mutable Memo<std::map<std::tuple<std::string, long, long>, Bracket>> norms_;
  mutable Memo<std::map<std::string, std::vector<CauchyBound>>> cauchy_bounds_;
  mutable Memo<std::map<std::tuple<std::string, std::string, std::string, long>, ComplexBall>> integrals_;
};

/// The sign of b - a for real constants. Throws Refusal if it cannot be decided.
[[nodiscard]] int decided_direction(const Expression& a, const Expression& b);

}  // namespace oscquad::detail
