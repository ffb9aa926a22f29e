#include "audit/study.hpp"
#include <cmath>
#include <oscquad/rules/detail/oscillator.hpp>
#include <utility>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "parallel/ordered_map.hpp"
#include "rules/recipe.hpp"

namespace oscquad::detail {
namespace {

using Parameters = rules::Parameters<double>;
constexpr long fit_bits = 128;

Ball real_value(const Expression& constant) { return enclose_accurately(constant, fit_bits).real(); }

StatedShape smooth_shape(const Parameters& used, const Ball& kappa) {
  const int n = used.n.value();
  if (used.method == rules::Method::cmfp) {
    const Ball eta = max(1 / kappa, 1 - pow(kappa, Ball{-1} / (n - 1)));
    return {"Proposition 3.1", pow(eta, used.m.value() - 1) / (kappa * kappa)};
  }
  return {"Theorem 3.5", pow(kappa, -n - 1) / sqrt(Ball{n - 2}),
          (n - 1) * (log(n - 2 + exp(Ball{1})) - 1) >= log(kappa)};
}

/// The sum of the shapes for the Gauss part and the Filon part.
StatedShape singular_shape(const Parameters& used, const Ball& kappa) {
  const int n = used.n.value();
  const int r = used.stationary_order;
  const int s = used.s.value();
  const Ball decay = 1 + Ball{used.mu.value()};
  const Ball scaled = kappa * max(Ball{1}, Ball{used.sigma.value()});
  const Ball near = pow(scaled, -decay / (r + 1));
  const Ball growth = pow(scaled, Ball{1} / (r + 1) / n);
  if (used.method == rules::Method::cmfp) {
    const Ball far = near * pow(scaled / kappa, 2) * log(scaled) * pow(growth - 1, used.m.value() - 1);
    return {r == 0 ? "Theorems 4.5, 4.8" : "Theorems 4.5, 4.10",
            near * pow(Ball{s}, -2 * used.gauss_points.value()) + far, n * log(Ball{2}) >= log(scaled)};
  }
  const Ball far = pow(growth - 1, n) / (kappa * kappa) / (r == 0 ? sqrt(Ball{n - 1}) : Ball{1});
  const Ball step = pow(growth, r + 1);
  return {r == 0 ? "Theorems 5.6, 5.10" : "Theorems 5.6, 5.12",
          near * pow(Ball{used.gamma.value()}, decay * (s - 1) - 1) + far, step * (step - 1) * exp(Ball{1}) <= n - 1};
}

std::optional<StatedShape> stated_shape(const RuleResult& result) {
  if (result.pieces.size() != 1) return std::nullopt;
  const Parameters& used = result.pieces.front().parameters;
  const Ball kappa = abs(real_value(result.recipe->pieces.front().kappa));
  if (inverts_phase(used.method) || !(kappa > 1)) return std::nullopt;
  StatedShape shape = used.form == rules::Form::smooth ? smooth_shape(used, kappa) : singular_shape(used, kappa);
  return shape.value.is_positive() ? std::optional{std::move(shape)} : std::nullopt;
}

Measurement measure(const StudyTrial& trial) {
  Measurement point;
  point.position = real_value(trial.position);
  point.kappa = real_value(trial.problem.kappa);
  try {
    const RuleResult result = rule(trial.problem, trial.options);
    point.evaluations = result.evaluations;
    point.seconds = result.seconds;
    point.errors = audit(result, trial.options.time_limit - result.seconds);
    point.stated = stated_shape(result);
  } catch (const InputError& error) {
    point.refusal = error.what();
  }
  return point;
}

/// A least-squares line on log-log axes.
class Fit {
 public:
  void add(const Ball& position, const Ball& value) {
    const double x = approximate_log10(position);
    const double y = approximate_log10(value);
    if (!std::isfinite(x) || !std::isfinite(y)) return;
    // Welford's update, which does not cancel.
    const double offset = x - mean_x_;
    ++count_;
    mean_x_ += offset / count_;
    mean_y_ += (y - mean_y_) / count_;
    spread_ += offset * (x - mean_x_);
    covariance_ += offset * (y - mean_y_);
  }

  [[nodiscard]] std::optional<double> slope() const {
    return spread_ > 0 ? std::optional{covariance_ / spread_} : std::nullopt;
  }

 private:
  double count_ = 0;
  double mean_x_ = 0;
  double mean_y_ = 0;
  double spread_ = 0;
  double covariance_ = 0;
};

}  // namespace

Study study(const std::vector<StudyTrial>& trials, std::size_t threads, const std::function<void()>& on_point) {
  Study result;
  Fit observed;
  Fit stated;
  const auto collect = [&](const Measurement& point) {
    result.points.push_back(point);
    if (on_point) on_point();
    // A truncation that is lost in the radii says nothing of the rate.
    const ComplexBall truncation = point.errors.exact_rule - point.errors.integral;
    if (!truncation.is_nonzero()) return;
    observed.add(point.position, abs(truncation));
    if (!point.stated) return;
    stated.add(point.position, point.stated->value);
    result.constant = max(result.constant.value_or(0), abs(truncation) / point.stated->value);
  };
  ordered_map(trials.size(), threads, [&](std::size_t k) { return measure(trials[k]); }, collect);
  result.rate = observed.slope();
  result.stated_rate = stated.slope();
  return result;
}

}  // namespace oscquad::detail
