#include "theorems/cell_replay.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <oscquad/rules/quadrature.hpp>

#include "ball/refusal.hpp"
#include "expression/algebra.hpp"
#include "rules/sampler.hpp"

namespace oscquad::detail::tables {
namespace {

using Number = std::complex<double>;
constexpr long double_bits = std::numeric_limits<double>::digits;

/// The problem as functions on double.
struct Functions {
  explicit Functions(const Problem& problem)
      : f{problem.amplitude, double_bits},
        g{problem.phase, double_bits},
        slope{derivative(problem.phase), double_bits},
        wave{.phase = [this](double x) { return g.real(x); },
             .phase_derivative = [this](double x) { return slope.real(x); },
             .kappa = enclose_accurately(problem.kappa, double_bits).real().to_double(),
             .from = 0,
             .to = 1} {}

  [[nodiscard]] rules::Plan<double> plan(const rules::Parameters<double>& parameters,
                                         const std::vector<int>& raised) const {
    rules::Plan<double> result = make_plan(wave, parameters);
    for (const int j : raised) ++result.far.at(static_cast<std::size_t>(j - 1)).panels;
    return result;
  }

  [[nodiscard]] Number apply(const rules::Plan<double>& plan) {
    const Complex<double> sum = rules::apply(build_rule(plan, wave), [this](double x) { return f(x); }).value;
    return {sum.re, sum.im};
  }

  Sampler<double> f;
  Sampler<double> g;
  Sampler<double> slope;
  Oscillator<double> wave;
};

/// The antiderivative of p(y) exp(iκy) at `end`, where p has the Newton coefficients c on the nodes y.
Number antiderivative(const std::vector<double>& c, const std::vector<double>& y, double end, double kappa) {
  std::vector<double> derivatives{1};
  Number sum;
  for (std::size_t k = 0; k < c.size(); ++k) {
    Number moment;
    for (std::size_t l = derivatives.size(); l-- > 0;) moment = (derivatives[l] - moment) / Number{0, kappa};
    sum += c[k] * moment;
    derivatives.push_back(0);
    for (std::size_t l = derivatives.size(); l-- > 0;) {
      derivatives[l] = derivatives[l] * (end - y[k]) + (l > 0 ? static_cast<double>(l) * derivatives[l - 1] : 0);
    }
  }
  return sum * std::polar(1.0, kappa * end);
}

Number panel_by_parts(Functions& functions, double from, double to, int degree) {
  std::vector<double> y;
  std::vector<double> c;
  for (int j = 0; j <= degree; ++j) {
    const double x = j == degree ? to : from + (to - from) * j / degree;
    y.push_back(functions.g.real(x));
    c.push_back(functions.f(x).re / functions.slope.real(x));
  }
  for (std::size_t k = 1; k < c.size(); ++k) {
    for (std::size_t j = c.size() - 1; j >= k; --j) c[j] = (c[j] - c[j - 1]) / (y[j] - y[j - k]);
  }
  return antiderivative(c, y, y.back(), functions.wave.kappa) - antiderivative(c, y, y.front(), functions.wave.kappa);
}

/// The intervals of a singular rule on which q_j is an integer.
std::vector<int> integer_ratios(const rules::Plan<double>& plan, const Oscillator<double>& wave) {
  constexpr double rounding = 1e-10;  // Far above the error of q_j, and far below its usual distance from an integer.
  const Frame<double> frame{wave, plan.end};
  std::vector<int> intervals;
  int j = 0;
  for (const auto& part : plan.far) {
    const double q = frame.steepest(part.from, part.to) * part.from / wave.phase(part.from);
    ++j;
    if (std::abs(q - part.panels) < rounding) intervals.push_back(j);
  }
  return intervals;
}

/// Some of the candidate intervals whose degrees add up to `excess`.
std::optional<std::vector<int>> raised_intervals(const rules::Plan<double>& plan, std::vector<int> candidates,
                                                 long excess) {
  if (excess == 0) return std::vector<int>{};
  while (excess > 0 && !candidates.empty()) {
    const int j = candidates.back();
    candidates.pop_back();
    auto rest = raised_intervals(plan, candidates, excess - plan.far.at(static_cast<std::size_t>(j - 1)).degree);
    if (!rest) continue;
    rest->push_back(j);
    return rest;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Miscount> Replay::explain_count(long printed) const {
  const Functions functions{problem};
  const rules::Plan<double> plan = functions.plan(parameters, {});
  const long excess = printed - plan.evaluations();
  if (excess == 0) return Miscount{};
  if (excess == 1 && parameters.first_panel == rules::FirstPanel::zero) return Miscount{.counts_origin = true};
  if (parameters.method != rules::Method::cmfe) return std::nullopt;
  if (parameters.form == rules::Form::smooth) {
    long single_panels = 1;
    for (const auto& part : plan.far) single_panels += part.degree;
    return printed == single_panels ? std::optional{Miscount{.ignores_panels = true}} : std::nullopt;
  }
  long gauss_points = 0;
  for (const auto& piece : plan.near) gauss_points += piece.points;
  const auto raised = raised_intervals(plan, integer_ratios(plan, functions.wave), excess - gauss_points);
  return raised ? std::optional{Miscount{.gauss_part_twice = true, .raised = *raised}} : std::nullopt;
}

Number Replay::value(const std::vector<int>& raised) const {
  Functions functions{problem};
  return functions.apply(functions.plan(parameters, raised));
}

Number Replay::value_by_parts(const std::vector<int>& raised) const {
  Functions functions{problem};
  rules::Plan<double> plan = functions.plan(parameters, raised);
  Number sum;
  for (const auto& part : plan.far) {
    const auto point = [&](int k) {
      return k == part.panels ? part.to : part.from + (part.to - part.from) * k / part.panels;
    };
    for (int k = 0; k < part.panels; ++k) sum += panel_by_parts(functions, point(k), point(k + 1), part.degree);
  }
  plan.far.clear();
  return sum + functions.apply(plan);
}

double Replay::seconds() const {
  constexpr int runs = 20;  // The first few warm the caches.
  Functions functions{problem};
  double least = std::numeric_limits<double>::infinity();
  for (int run = 0; run < runs; ++run) {
    const Deadline clock{0};
    static_cast<void>(functions.apply(functions.plan(parameters, {})));
    least = std::min(least, clock.elapsed());
  }
  return least;
}

}  // namespace oscquad::detail::tables
