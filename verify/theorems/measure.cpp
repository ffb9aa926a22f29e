#include "theorems/measure.hpp"

#include <algorithm>
#include <cmath>
#include <oscquad/rules/quadrature.hpp>
#include <oscquad/scalar/ball.hpp>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"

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
    if (scheme.method != rules::Method::filon && !(oscillator_.kappa > Ball{least_kappa})) {
      throw Refusal{"kappa is too close to 1 for the paper's mesh"};
    }
    rules::Plan<Ball> plan = make_plan(oscillator_, parameters(), checkpoint_);
    if (scheme.part == Part::near) plan.far.clear();
    if (scheme.part == Part::far) plan.near.clear();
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
    const bool polynomial = method != rules::Method::cmfe;
    rules::Parameters<Ball> given{.method = method, .nodes = instance_->nodes};
    if (part != Part::near) given.n = instance_->integer("n");
    if (polynomial) (part == Part::near ? given.gauss_points : given.m) = instance_->integer("m");
    if (part == Part::smooth) return given;
    given.form = rules::Form::singular;
    given.mu = constant("mu");
    given.sigma = constant("sigma");
    given.stationary_order = instance_->integer("r");
    given.s = part == Part::far ? 2 : instance_->integer(part == Part::whole ? "n" : "s");
    if (!polynomial && part != Part::far) {
      given.gamma = constant("gam");
      given.epsilon = constant("epsilon").to_double();
    }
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

CountedPlan counted_plan(const Instance& instance) {
  const long least =
      planning_bits + std::max(0L, std::lround(log2_estimate(enclose(instance["kappa"], planning_bits))));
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
  return guard_bits + bits_per_degree * degree + counted.bits - planning_bits;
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

}  // namespace

int Instance::integer(const char* name) const { return static_cast<int>(small_integer((*this)[name]).value()); }

double Instance::time_left() const {
  const double left = time_limit - deadline->elapsed();
  if (left <= 0) throw OutOfTime{};
  return left;
}

// Proof: docs/proofs.md, `claim-verdict`.
Ball rule_error(const Instance& instance) {
  constexpr long wanted_bits = 14;  // Four digits, one more than is shown.
  constexpr int most_passes = 5;    // An error that is zero never gets them.
  const Part part = instance.scheme->part;
  const Expression from = part == Part::far ? instance["lambda"] : 0;
  const Expression to = part == Part::near ? instance["lambda"] : 1;
  const CountedPlan counted = counted_plan(instance);
  const long spare = spare_bits(counted);
  Ball error = Ball::indeterminate();
  long digits = first_digits(instance.scale);
  for (int pass = 0; pass < most_passes && arb_rel_accuracy_bits(error.raw()) < wanted_bits; ++pass, digits *= 2) {
    const ComplexBall value = BallRule{instance, spare + digits * 10 / 3}.value(counted.plan);
    error = abs(value - instance.subject->integral(instance["kappa"], from, to, digits, instance.time_left()));
  }
  return error;
}

Ball rule_evaluations(const Instance& instance) { return counted_plan(instance).plan.evaluations(); }

}  // namespace oscquad::detail
