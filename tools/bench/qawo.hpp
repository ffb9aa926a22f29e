#pragma once
// The peer of the automatic rule and of sweeps, and the judge of all three.

#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>

#include <cmath>
#include <cstddef>
#include <memory>
#include <oscquad/integrate.hpp>
#include <oscquad/scalar/complex.hpp>

namespace oscquad::bench {

inline double relative_error(const Complex<double>& value, const Problem& problem) {
  const ComplexBall truth = integrate(problem).value;
  return (abs(ComplexBall{Ball{value.re}, Ball{value.im}} - truth) / abs(truth)).to_double();
}

/// QUADPACK's QAWO for both parts of ∫ f(x) exp(iκx) dx over [0, 1].
template <class F>
class Qawo {
 public:
  /// The table has `levels` levels of bisection, and costs time in proportion.
  explicit Qawo(std::size_t levels)
      : table_{gsl_integration_qawo_table_alloc(1, 1, GSL_INTEG_COSINE, levels), gsl_integration_qawo_table_free} {
    gsl_set_error_handler_off();
  }

  Complex<double> operator()(double kappa, double absolute_tolerance) {
    evaluations = 0;
    ran_out_of_levels = false;
    gsl_integration_qawo_table_set(table_.get(), kappa, 1, GSL_INTEG_COSINE);
    const double re = part(absolute_tolerance);
    // The moments serve both parts, so the table is not computed again.
    table_->sine = GSL_INTEG_SINE;
    return {re, part(absolute_tolerance)};
  }

  long evaluations = 0;
  bool ran_out_of_levels = false;

 private:
  static constexpr std::size_t most_intervals = 1000;

  /// QAWO samples the ends, so a singular f is given the value 0 there, as in QUADPACK's own example.
  static double sample(double x, void* count) {
    ++*static_cast<long*>(count);
    const double value = F{}(x);
    return std::isfinite(value) ? value : 0;
  }

  double part(double absolute_tolerance) {
    gsl_function function{sample, &evaluations};
    double value = 0;
    double error = 0;
    const int status = gsl_integration_qawo(&function, 0, absolute_tolerance, 0, most_intervals, workspace_.get(),
                                            table_.get(), &value, &error);
    ran_out_of_levels = ran_out_of_levels || status == GSL_ETABLE;
    return value;
  }

  std::unique_ptr<gsl_integration_qawo_table, void (*)(gsl_integration_qawo_table*)> table_;
  std::unique_ptr<gsl_integration_workspace, void (*)(gsl_integration_workspace*)> workspace_{
      gsl_integration_workspace_alloc(most_intervals), gsl_integration_workspace_free};
};

/// The peer gets the smallest table that serves.
template <class F>
Qawo<F> fitted_qawo(double kappa, double absolute_tolerance) {
  for (std::size_t levels = 1;; ++levels) {
    Qawo<F> qawo{levels};
    qawo(kappa, absolute_tolerance);
    if (!qawo.ran_out_of_levels) return qawo;
  }
}

}  // namespace oscquad::bench
