#include <fmt/core.h>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <oscquad/integrate.hpp>
#include <oscquad/rules/automatic.hpp>
#include <stdexcept>
#include <vector>

#include "bench.hpp"

namespace oscquad::bench {
namespace {

constexpr double tolerance = 1e-12;
constexpr std::string_view row = "{:<14} {:>6} {:>6} {:>8} {:>8} {:>6} {:>8} {:>8} {:>7}\n";

double relative_error(const Complex<double>& value, const Problem& problem) {
  const ComplexBall truth = integrate(problem).value;
  return (abs(ComplexBall{Ball{value.re}, Ball{value.im}} - truth) / abs(truth)).to_double();
}

/// QUADPACK's QAWO for both parts of ∫ f(x) exp(iκx) dx over [0, 1].
template <class F>
class Qawo {
 public:
  /// The table has `levels` levels of bisection, and costs time in proportion.
  explicit Qawo(std::size_t levels)
      : table_{gsl_integration_qawo_table_alloc(1, 1, GSL_INTEG_COSINE, levels), gsl_integration_qawo_table_free} {}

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

/// For work too short for the clock.
template <class Work>
double microseconds(const Work& work) {
  constexpr int batch = 20;
  return 1e6 / batch * best_time([&] {
           for (int k = 0; k < batch; ++k) work();
         });
}

template <class F>
void compare(const char* amplitude, F f, std::vector<double>& speedups) {
  for (const double kappa : {10.0, 1e3, 1e6}) {
    rules::AutomaticResult<double> ours;
    const double our_time =
        microseconds([&] { ours = rules::automatic(f, rules::LinearPhase{}, kappa, 0, 1, {.tolerance = tolerance}); });
    const Problem problem{.amplitude = amplitude, .kappa = kappa};
    const double our_error = relative_error(ours.value, problem);
    if (ours.status != rules::AutomaticStatus::converged || !(our_error <= tolerance)) {
      throw std::runtime_error{fmt::format("{} at kappa {}: error {}", amplitude, kappa, our_error)};
    }
    const double goal = tolerance * std::hypot(ours.value.re, ours.value.im);
    Qawo<F> qawo = fitted_qawo<F>(kappa, goal);
    Complex<double> theirs;
    const double their_time = microseconds([&] { theirs = qawo(kappa, goal); });
    speedups.push_back(their_time / our_time);
    fmt::print(row, amplitude, fmt::format("{:g}", kappa), ours.evaluations, fmt::format("{:.2f}", our_time),
               fmt::format("{:.0e}", our_error), qawo.evaluations, fmt::format("{:.2f}", their_time),
               fmt::format("{:.0e}", relative_error(theirs, problem)), fmt::format("{:.1f}", speedups.back()));
  }
}

void count_on_the_papers_example() {
  const auto result = rules::automatic([](double x) { return 1 / std::sqrt(x); }, [](auto x) { return x * x; }, 1e7, 0,
                                       1, {.tolerance = tolerance});
  const double error = relative_error(result.value, {.amplitude = "x^(-1/2)", .phase = "x^2", .kappa = "1e7"});
  if (!(error <= tolerance)) throw std::runtime_error{fmt::format("the paper's example: error {}", error)};
  fmt::print("x^(-1/2), x^2, kappa 1e7: {} evaluations for {:.0e}; the paper reports 724 for 4e-9\n",
             result.evaluations, error);
}

}  // namespace

void automatic(const Settings& /*settings*/) {
  gsl_set_error_handler_off();
  fmt::print(row, "f", "kappa", "evals", "us", "error", "evals", "QAWO us", "error", "ratio");
  std::vector<double> speedups;
  compare("exp(x)", [](double x) { return std::exp(x); }, speedups);
  compare("1/(1+25*x^2)", [](double x) { return 1 / (1 + 25 * x * x); }, speedups);
  compare("x^(-1/2)", [](double x) { return 1 / std::sqrt(x); }, speedups);
  compare("log(x)", [](double x) { return std::log(x); }, speedups);
  fmt::print("geometric mean {:.1f}, least {:.1f}\n", geometric_mean(speedups), std::ranges::min(speedups));
  count_on_the_papers_example();
}

}  // namespace oscquad::bench
