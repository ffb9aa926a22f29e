#include "study/trials.hpp"

#include <algorithm>

#include "audit/diagnosis.hpp"
#include "audit/rule_output.hpp"
#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "parallel/ordered_map.hpp"
#include "rules/run_own_rule.hpp"
#include "study/law.hpp"
#include "study/stated_shape.hpp"

namespace oscquad::detail {
namespace {

Ball study_value(const Expression& constant) {
  constexpr long bits = 128;
  return enclose_accurately(constant, bits).real();
}

/// A point, and the estimates of ErrorSample for its total error.
struct MeasuredPoint {
  StudyPoint point;
  Ball floor{};
  Ball suspect{};
};

/// Runs and audits one trial.
class TrialRun {
 public:
  TrialRun(const StudyTrial& trial, double time_limit)
      : problem_{trial.problem},
        time_limit_{time_limit},
        deadline_{time_limit},
        point_{.position = study_value(trial.position), .kappa = study_value(problem_.kappa)} {
    std::visit([this](const auto& source) { run(source); }, trial.source);
  }

  [[nodiscard]] MeasuredPoint result() const {
    const ComplexBall& integral = point_.errors.integral;
    if (point_.errors.exact_rule.is_finite() || !integral.is_finite()) return {point_};
    // A few roundings of the result are certain. Those of κ·g and of the limits grow with the condition, and a long sum
    // adds more; but a careful rule avoids both.
    constexpr long certain_roundings = 8;
    constexpr long possible_roundings = 1000;
    constexpr long printed_places = 4;
    constexpr double most_seconds = 2;
    const Condition condition = estimate_condition(problem_, integral, std::min(most_seconds, time_left()));
    const Ball growth =
        1 + Ball{condition.kappa.value_or(0)} + Ball{condition.from.value_or(0)} + Ball{condition.to.value_or(0)};
    const Ball rounding = ldexp(abs(integral), -bits_);
    const Ball floor = certain_roundings * rounding + printed_places * printing_;
    return {point_, floor, floor + possible_roundings * growth * rounding};
  }

 private:
  [[nodiscard]] double time_left() const { return time_limit_ - deadline_.elapsed(); }

  void run(RuleOptions options) {
    options.time_limit = time_limit_;
    bits_ = options.precision.bits();
    try {
      const RuleResult result = rule(problem_, options);
      point_.evaluations = result.evaluations;
      point_.seconds = result.seconds;
      point_.errors = audit(result, time_left());
      point_.stated = stated_shape(result);
      if (result.convergence) point_.tol = to_ball(result.convergence->tol);
    } catch (const InputError& error) {
      point_.refusal = error.what();
    }
  }

  void run(const OwnTrial& own) {
    problem_.kappa = as_seen_by(*own.rule, problem_.kappa);
    point_.kappa = study_value(problem_.kappa);
    bits_ = own.rule->bits();
    OwnRun run;
    try {
      run = run_own_rule(*own.rule, problem_, own.parameters, deadline_);
    } catch (const OutOfTime&) {
      point_.refusal = "the rule did not finish within the time limit";
      return;
    }
    point_.evaluations = run.evaluations;
    point_.seconds = deadline_.elapsed();
    RuleOutput output{.problem = problem_, .value = run.value, .bits = bits_};
    if (run.mesh) {
      output.enclose_exact = std::bind_front(enclose_mesh, std::cref(run), problem_);
      for (const auto& part : run.mesh->far) output.degree = std::max(output.degree, part.degree);
      for (const auto& part : run.mesh->levels) output.degree = std::max(output.degree, part.degree);
    }
    point_.errors = audit_output(output, time_left());
  }

  void run(const WrittenValue& written) {
    point_.evaluations = written.evaluations;
    bits_ = written.bits;
    printing_ = study_value(written.printing);
    const ComplexBall value =
        written.value ? enclose_accurately(*written.value, 4 * bits_) : ComplexBall::indeterminate();
    if (value.is_finite()) {
      point_.errors = audit_output({.problem = problem_, .value = value, .bits = bits_}, time_left());
    } else {
      point_.errors.reason = "the value is not finite";
    }
  }

  Problem problem_;
  double time_limit_;
  Deadline deadline_;
  StudyPoint point_;
  long bits_ = 0;
  Ball printing_;
};

ErrorSample sample_of(const Study& study, const MeasuredPoint& measured) {
  const StudyPoint& point = measured.point;
  const bool is_against_kappa = study.varied == "kappa";
  const Ball position = is_against_kappa ? abs(point.position) : point.position;
  const Ball error = studied_error(study, point);
  ErrorSample sample{position.to_double(), approximate_log10(position), approximate_log10(error)};
  if (measured.floor.is_positive()) {
    sample.log_floor = approximate_log10(measured.floor);
    sample.log_suspect = approximate_log10(measured.suspect);
  }
  // A bound that is mostly the reference's radius says nothing of the error.
  constexpr long sharpness = 10;
  const bool is_sharp = error > sharpness * point.errors.integral.rad();
  if (!is_sharp || !std::isfinite(sample.log_error) || (is_against_kappa && !position.is_positive())) {
    sample.use = !study.knows_truncation && error < measured.floor ? PointUse::rounding_floor : PointUse::unusable;
  }
  return sample;
}

}  // namespace

void require_study_size(std::size_t points) {
  if (points > most_study_points)
    throw InputError{"a study has at most " + std::to_string(most_study_points) + " points"};
}

Ball studied_error(const Study& study, const StudyPoint& point) {
  if (!study.knows_truncation) return point.errors.absolute_error.total;
  const ComplexBall truncation = point.errors.exact_rule - point.errors.integral;
  return truncation.is_nonzero() ? abs(truncation) : Ball::indeterminate();
}

Study run_trials(const StudyDesign& design, std::size_t threads, double time_limit,
                 const std::function<void()>& on_point) {
  require(time_limit > 0, "the time limit must be positive");
  require_study_size(design.trials.size());
  for (const StudyTrial& trial : design.trials) {
    const bool is_real = !trial.position->has_x && infinite_sign(trial.position) == 0 && sign_of(trial.position);
    if (!is_real) throw InputError{design.varied + " must vary over real constants, not " + abridged(trial.position)};
    if (std::holds_alternative<OwnTrial>(trial.source)) threads = 1;
  }
  Study study{.label = design.label, .varied = design.varied};
  std::vector<MeasuredPoint> measured;
  ordered_map(
      design.trials.size(), threads, [&](std::size_t k) { return TrialRun{design.trials[k], time_limit}.result(); },
      [&](const MeasuredPoint& done) {
        measured.push_back(done);
        study.knows_truncation = study.knows_truncation || done.point.errors.exact_rule.is_finite();
        if (on_point) on_point();
      });

  std::vector<ErrorSample> samples;
  samples.reserve(measured.size());
  for (const MeasuredPoint& done : measured) samples.push_back(sample_of(study, done));
  study.law = find_law(samples, design.varied == "kappa");
  for (std::size_t k = 0; k < samples.size(); ++k) {
    StudyPoint& point = study.points.emplace_back(std::move(measured[k].point));
    point.use = samples[k].use;
    const Ball truncation = studied_error(study, point);
    if (!point.stated || !study.knows_truncation || !truncation.is_finite()) continue;
    study.constant = max(study.constant.value_or(0), truncation / point.stated->value);
  }
  return study;
}

}  // namespace oscquad::detail
