#include "theorems/measure.hpp"

#include <algorithm>
#include <cmath>
#include <oscquad/integrate.hpp>
#include <oscquad/rules/quadrature.hpp>
#include <oscquad/scalar/ball.hpp>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"

namespace oscquad::detail {
namespace {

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
        oscillator_{.phase = [this](const Ball& x) { return phase_(x).real(); },
                    .phase_derivative = [this](const Ball& x) { return slope_(x).real(); },
                    .kappa = constant("kappa"),
                    .from = Ball{0, bits},
                    .to = Ball{1, bits}} {}

  [[nodiscard]] rules::Plan<Ball> plan() const {
    const Scheme& scheme = *instance_->scheme;
    rules::Plan<Ball> plan{.nodes = instance_->nodes};
    if (scheme.part == Part::composite) {
      plan.far = {{oscillator_.from, oscillator_.to, instance_->integer("n"), instance_->integer("m")}};
    } else {
      // Closer to 1, the rules take the mesh for 2, which is not the paper's.
      if (!(oscillator_.kappa > Ball{1.00001})) throw Refusal{"kappa is too close to 1 for the paper's mesh"};
      plan = rules::make_plan(oscillator_, parameters(), checkpoint_);
    }
    if (scheme.part == Part::near) plan.far.clear();
    if (scheme.part == Part::far) plan.near.clear();
    if (scheme.damage) scheme.damage(plan);
    return plan;
  }

  [[nodiscard]] ComplexBall value() const {
    BallFunction amplitude{instance_->subject->amplitude(), bits_};
    const auto sample = [&](const Ball& x) {
      checkpoint_();
      const ComplexBall f = amplitude(x);
      return Complex<Ball>{f.real(), f.imag()};
    };
    const Complex<Ball> sum = rules::apply(rules::build(plan(), oscillator_, checkpoint_), sample).value;
    return {sum.re, sum.im};
  }

 private:
  [[nodiscard]] Ball constant(const char* name) const {
    return enclose_accurately((*instance_)[name], bits_).real().with_bits(bits_);
  }

  [[nodiscard]] rules::Parameters<Ball> parameters() const {
    const auto& [part, method, damage] = *instance_->scheme;
    const bool polynomial = method == rules::Method::cmfp;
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
  rules::Checkpoint checkpoint_;
  BallFunction phase_;
  BallFunction slope_;
  rules::Oscillator<Ball> oscillator_;
};

/// What the phases and the recurrences of the panels use up.
long spare_bits(const Instance& instance) {
  int degree = 0;
  for (const auto& composite : BallRule{instance, planning_bits}.plan().far)
    degree = std::max(degree, composite.degree);
  return 64 + 4L * degree + std::max(0L, std::lround(log2_estimate(enclose(instance["kappa"], planning_bits))));
}

/// From a short ladder, so that points share their references.
long first_digits(const Ball& scale) {
  constexpr long most = 1280;
  const double wanted = scale.is_positive() ? 20 - log2_estimate(scale) * std::log10(2.0) : 0;
  long digits = 40;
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
  constexpr long wanted_bits = 14;
  constexpr int most_passes = 5;
  const Part part = instance.scheme->part;
  const Expression from = part == Part::far ? instance["lambda"] : 0;
  const Expression to = part == Part::near ? instance["lambda"] : 1;
  const long spare = spare_bits(instance);
  Ball error = Ball::indeterminate();
  long digits = first_digits(instance.scale);
  for (int pass = 0; pass < most_passes && arb_rel_accuracy_bits(error.raw()) < wanted_bits; ++pass, digits *= 2) {
    const ComplexBall value = BallRule{instance, spare + digits * 10 / 3}.value();
    error = abs(value - instance.subject->integral(instance["kappa"], from, to, digits, instance.time_left()));
  }
  return error;
}

Ball rule_evaluations(const Instance& instance) { return BallRule{instance, planning_bits}.plan().evaluations(); }

}  // namespace oscquad::detail
