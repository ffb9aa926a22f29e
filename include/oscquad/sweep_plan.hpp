#pragma once
// One integral at many values of κ, in double. Nothing here is proved. See docs/sweeps.md.

#include <complex>
#include <cstddef>
#include <functional>
#include <limits>
#include <memory>
#include <oscquad/errors.hpp>
#include <oscquad/kernel.hpp>
#include <oscquad/rules/automatic_dual.hpp>
#include <span>
#include <vector>

namespace oscquad {

namespace detail::sweep {
class Table;
}

/// The phase g and its derivative. By default g(x) = x.
struct SweepPhase {
  std::function<double(double)> value = [](double x) { return x; };
  std::function<double(double)> derivative = [](double /*x*/) { return 1.0; };
  /// The relative error of `value`, which κ magnifies.
  double error = 0;

  SweepPhase() = default;
  /// From a generic lambda, which is differentiated, or from a rules::PhaseWithDerivative.
  template <class G>
    requires(!std::same_as<G, SweepPhase>)
  SweepPhase(const G& g)
      : value{[g](double x) { return rules::differentiate(g, x).value; }},
        derivative{[g](double x) { return rules::differentiate(g, x).slope; }},
        error{std::same_as<G, rules::LinearPhase> ? 0 : std::numeric_limits<double>::epsilon()} {}
};

/// The integral of amplitude(x) · kernel(κ · phase(x)) between two finite limits, in either order.
struct SweepIntegral {
  /// Real or complex. At a singular point it may return an infinity or a NaN.
  std::function<std::complex<double>(double)> amplitude;
  SweepPhase phase{};
  double from = 0;
  double to = 1;
  Kernel kernel = Kernel::exp;
  /// Where to cut the range: at singular points and narrow peaks of f inside it.
  std::vector<double> points{};
};

struct SweepOptions {
  /// Relative to each value. It only decides `converged`: a plan always aims at full precision.
  double tolerance = 1e-12;
  /// Planning stops soon after this many calls of f, or like work on g. The errors are then infinite.
  long max_evaluations = 5'000'000;
};

struct SweepValue {
  std::complex<double> value;
  /// An estimate of the absolute error: truncation, rounding, and κ times the error of g.
  double error;
  /// Whether error <= tolerance · |value|.
  bool converged;
};

/// Calls f and g while it is built, and never again. Copies are cheap, and any number of threads may use one plan.
class SweepPlan {
 public:
  /// Prepares for least_kappa <= κ <= most_kappa. Throws InputError if the input is malformed.
  SweepPlan(const SweepIntegral& integral, double least_kappa, double most_kappa, const SweepOptions& options = {});

  /// Fills values[k] for each kappas[k], which may come in any order. No bit of a result depends on the other values
  /// of κ or on `threads`. Throws InputError if the sizes differ or a κ is outside the plan's range.
  void apply(std::span<const double> kappas, std::span<SweepValue> values, std::size_t threads = 1) const;
  [[nodiscard]] std::vector<SweepValue> apply(std::span<const double> kappas, std::size_t threads = 1) const;

  /// The calls of f.
  [[nodiscard]] long evaluations() const { return evaluations_; }
  /// The memory that the plan holds.
  [[nodiscard]] std::size_t bytes() const;

 private:
  std::shared_ptr<const detail::sweep::Table> table_;
  long evaluations_ = 0;
};

}  // namespace oscquad
