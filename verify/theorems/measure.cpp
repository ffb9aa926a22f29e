#include "theorems/measure.hpp"

#include <algorithm>
#include <cmath>
#include <oscquad/rules/quadrature.hpp>
#include <oscquad/scalar/ball.hpp>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "rules/run_own_rule.hpp"

namespace oscquad::detail {
namespace {

/// The counts of a plan need this many good bits, well past the slack of a ceiling. Planning starts with room to lose.
constexpr long counting_bits = 80;
constexpr long planning_bits = 192;

class BallFunction {
 public:
  BallFunction(const Expression& e, long bits) : program_{{e}}, evaluator_{program_, bits} {}

  [[nodiscard]] ComplexBall operator()(const Ball& x) {
    return evaluator_.run(x) ? evaluator_.output() : ComplexBall::indeterminate();
  }

 private:
  Program program_;
  Evaluator evaluator_;
};

/// The rule of an instance, in balls of one precision.
class BallRule {
 public:
  BallRule(const Instance& instance, long bits)
      : instance_{&instance},
        bits_{bits},
        checkpoint_{[&instance] { instance.deadline->check(); }},
        phase_{instance.subject->phase(), bits},
        slope_{instance.subject->slope(), bits},
        oscillator_{.phase = [this](const Ball& x) { return phase_at(x); },
                    .phase_derivative = [this](const Ball& x) { return noted(slope_(x).real()); },
                    .kappa = constant("kappa"),
                    .from = Ball{0, bits},
                    .to = Ball{1, bits}},
        origin_phase_{phase_(oscillator_.from).real()} {}

  /// The counts of a plan come from midpoints, so they are the paper's only if the balls behind them were narrow.
  [[nodiscard]] bool was_accurate() const { return least_accuracy_ >= counting_bits; }

  [[nodiscard]] rules::Plan<Ball> plan() const {
    const Scheme& scheme = *instance_->scheme;
    constexpr double least_kappa = 1.00001;  // Closer to 1, the rules take the mesh for 2, which is not the paper's.
    const bool is_graded = scheme.method == rules::Method::cmfp || scheme.method == rules::Method::cmfe;
    if (is_graded && !(oscillator_.kappa > Ball{least_kappa})) {
      throw Refusal{"kappa is too close to 1 for the paper's mesh"};
    }
    rules::Plan<Ball> plan = make_plan(oscillator_, parameters(), checkpoint_);
    if (scheme.part == Part::near) plan.far.clear();
    if (scheme.part == Part::far || scheme.part == Part::interval) plan.near.clear();
    if (scheme.part == Part::interval) plan.far = {plan.far.at(instance_->integer("j") - 1)};
    if (scheme.damage) scheme.damage(plan);
    return plan;
  }

  [[nodiscard]] ComplexBall value(const rules::Plan<Ball>& counted) const {
    BallFunction amplitude{instance_->subject->amplitude(), bits_};
    const auto sample = [&](const Ball& x) {
      checkpoint_();
      const ComplexBall f = amplitude(x);
      return Complex<Ball>{f.real(), f.imag()};
    };
    rules::Plan<Ball> mesh = plan();
    for (std::size_t k = 0; k < mesh.far.size(); ++k) mesh.far[k].panels = counted.far.at(k).panels;
    const Complex<Ball> sum = rules::apply(detail::build_rule(mesh, oscillator_, checkpoint_), sample).value;
    return {sum.re, sum.im};
  }

 private:
  Ball noted(Ball value) {
    least_accuracy_ = std::min(least_accuracy_, arb_rel_accuracy_bits(value.raw()));
    return value;
  }

  Ball phase_at(const Ball& x) {
    Ball value = phase_(x).real();
    if (!x.is_zero()) noted(value - origin_phase_);
    return value;
  }

  [[nodiscard]] Ball constant(const char* name) const {
    return enclose_accurately((*instance_)[name], bits_).real().with_bits(bits_);
  }

  [[nodiscard]] rules::Parameters<Ball> parameters() const {
    const auto& [part, method, damage] = *instance_->scheme;
    const std::vector<std::string> needed = variables_of(*instance_->scheme);
    const auto needs = [&](const char* name) { return std::ranges::count(needed, name) > 0; };
    const auto given_or = [&](const char* name, const char* other) {
      return instance_->integer(instance_->scope->has(name) ? name : other);
    };
    rules::Parameters<Ball> given{.method = method,
                                  .nodes = instance_->options->nodes.value_or(rules::Nodes::equispaced)};
    if (needs("n")) given.n = instance_->integer("n");
    if (needs("m") && part != Part::near) given.m = instance_->integer("m");
    if (part == Part::smooth) return given;
    given.form = rules::Form::singular;
    given.mu = constant("mu");
    given.sigma = constant("sigma");
    given.stationary_order = instance_->integer("r");
    const bool has_near = part == Part::near || part == Part::whole;
    given.s = has_near ? given_or("s", "n") : 2;
    if (has_near && needs("m")) given.gauss_points = given_or("gauss_points", "m");
    if (needs("gamma")) given.gamma = constant("gamma");
    if (needs("epsilon")) given.epsilon = constant("epsilon").to_double();
    if (needs("grading")) given.grading = constant("grading").to_double();
    return given;
  }

  const Instance* instance_;
  long bits_;
  Checkpoint checkpoint_;
  BallFunction phase_;
  BallFunction slope_;
  Oscillator<Ball> oscillator_;
  Ball origin_phase_;
  slong least_accuracy_ = ARF_PREC_EXACT;
};

struct CountedPlan {
  rules::Plan<Ball> plan;
  /// The precision that it took.
  long bits;
};

long least_planning_bits(const Instance& instance) {
  return planning_bits + std::max(0L, std::lround(log2_estimate(enclose(instance["kappa"], planning_bits))));
}

CountedPlan counted_plan(const Instance& instance) {
  const long least = least_planning_bits(instance);
  const long most = 8 * least;  // A g that still cancels then is probably zero in disguise.
  for (long bits = least; bits <= most; bits *= 2) {
    BallRule rule{instance, bits};  // NOLINT(misc-const-correctness): its callables record their accuracy in it.
    CountedPlan counted{rule.plan(), bits};
    if (rule.was_accurate()) return counted;
  }
  throw Refusal{"the numbers of panels cannot be decided"};
}

/// What the phases and the recurrences of the panels use up.
long spare_bits(const CountedPlan& counted) {
  constexpr long guard_bits = 64;      // For the sum and the amplitude.
  constexpr long bits_per_degree = 4;  // What radii grow by on equispaced nodes.
  int degree = 0;
  for (const auto& composite : counted.plan.far) degree = std::max(degree, composite.degree);
  for (const auto& panel : counted.plan.levels) degree = std::max(degree, panel.degree);
  return guard_bits + bits_per_degree * degree + counted.bits - planning_bits;
}

Problem problem_at(const Instance& instance) {
  const Part part = instance.scheme->part;
  Problem problem{instance.subject->amplitude(), instance.subject->phase(), instance["kappa"]};
  if (part == Part::near) problem.to = instance["lambda"];
  if (part == Part::far) problem.from = instance["lambda"];
  if (part == Part::interval) {
    problem.from = instance["lambda^(1-(j-1)/n)"];
    problem.to = instance["lambda^(1-j/n)"];
  }
  return problem;
}

OwnRun own_run(const OwnRule& rule, const Instance& instance) {
  return run_own_rule(rule, problem_at(instance), instance.scope->named_values(), *instance.deadline);
}

/// Encloses the rule's output, to about the bits that it is given.
std::function<ComplexBall(long)> output_of(const Instance& instance) {
  if (const std::optional<OwnRule>& rule = instance.options->rule) {
    return [&instance, run = own_run(*rule, instance)](long bits) {
      if (!run.mesh) return run.value;
      const long spare = spare_bits({*run.mesh, least_planning_bits(instance)});
      return enclose_mesh(run, problem_at(instance), spare + bits, *instance.deadline);
    };
  }
  return [&instance, counted = counted_plan(instance)](long bits) {
    return BallRule{instance, spare_bits(counted) + bits}.value(counted.plan);
  };
}

/// From a short ladder, so that points share their references.
long first_digits(const Ball& scale) {
  constexpr long least = 40;
  constexpr long most = 32 * least;
  constexpr double margin = 20;  // An error is often this many digits below its bound.
  const double wanted = scale.is_positive() ? margin - log2_estimate(scale) * std::log10(2.0) : 0;
  long digits = least;
  while (digits < most && static_cast<double>(digits) < wanted) digits *= 2;
  return digits;
}

// Proof: docs/proofs.md, `claim-verdict`.
Ball distance_to_integral(const Instance& instance, bool is_relative) {
  constexpr long wanted_bits = 14;  // Four digits, one more than is shown.
  constexpr int most_passes = 5;    // An error that is zero never gets them.
  const Problem problem = problem_at(instance);
  const std::function<ComplexBall(long)> output = output_of(instance);
  Ball error = Ball::indeterminate();
  long digits = first_digits(instance.scale);
  for (int pass = 0; pass < most_passes && arb_rel_accuracy_bits(error.raw()) < wanted_bits; ++pass, digits *= 2) {
    const ComplexBall value = output(digits * 10 / 3);
    const ComplexBall integral =
        instance.subject->integral(problem.kappa, problem.from, problem.to, digits, instance.time_left());
    error = abs(value - integral);
    if (is_relative) error /= abs(integral);
  }
  return error;
}

}  // namespace

std::vector<std::string> variables_of(const Scheme& scheme) {
  using enum rules::Method;
  const auto& [part, method, damage] = scheme;
  std::vector<std::string> names{"kappa"};
  if (method != fcc) names.emplace_back(part == Part::near ? "s" : "n");
  if (method != cmfe) names.emplace_back("m");
  if (method == cmfe && (part == Part::near || part == Part::whole)) names.insert(names.end(), {"gamma", "epsilon"});
  if (method == cfcc) names.emplace_back("grading");
  return names;
}

double Instance::time_left() const {
  const double left = options->time_limit - deadline->elapsed();
  if (left <= 0) throw OutOfTime{};
  return left;
}

Ball rule_error(const Instance& instance) { return distance_to_integral(instance, false); }

Ball rule_relative_error(const Instance& instance) { return distance_to_integral(instance, true); }

Ball rule_evaluations(const Instance& instance) {
  const std::optional<OwnRule>& rule = instance.options->rule;
  return rule ? own_run(*rule, instance).evaluations : counted_plan(instance).plan.evaluations();
}

}  // namespace oscquad::detail
