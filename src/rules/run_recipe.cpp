// Runs the pieces of a recipe through the generic rules.

#include <cstddef>
#include <oscquad/rules/quadrature.hpp>
#include <string>

#include "expression/constant.hpp"
#include "rules/in_precision.hpp"
#include "rules/recipe.hpp"
#include "rules/sampler.hpp"

namespace oscquad::detail {
namespace {

/// One piece, with its functions and constants in T. The piece and the deadline must outlive it.
template <Real T>
class PieceRun {
 public:
  PieceRun(const UnitPiece& piece, long bits, const Deadline& deadline)
      : piece_{&piece},
        bits_{bits},
        checkpoint_{[&deadline] { deadline.check(); }},
        phase_{piece.phase, bits},
        slope_{piece.slope, bits},
        oscillator_{.phase = [this](const T& t) { return is_limit(t) ? Scalar<T>::make(0, bits_) : phase_.real(t); },
                    .phase_derivative =
                        [this](const T& t) { return is_limit(t) ? constant(*piece_->first_slope) : slope_.real(t); },
                    .kappa = constant(piece.kappa),
                    .from = Scalar<T>::make(0, bits),
                    .to = Scalar<T>::make(1, bits)} {}

  [[nodiscard]] rules::Parameters<T> parameters() const {
    rules::Parameters<T> given = convert<T>(piece_->parameters, [this](const Expression& e) { return constant(e); });
    given.end = rules::End::from;
    if (given.form == rules::Form::singular && !inverts_phase(given.method)) {
      const long bits = bits_ + 64;  // The series of the phase may cancel.
      const Ball sigma = leading_derivative(piece_->phase, given.stationary_order, piece_->sigma_point, bits);
      given.sigma = from_ball<T>(sigma, bits_);
    }
    return with_defaults(oscillator_, given);
  }

  [[nodiscard]] rules::Plan<T> plan(const rules::Parameters<T>& parameters) const {
    return make_plan(oscillator_, parameters, checkpoint_);
  }

  [[nodiscard]] rules::Estimate<T> estimate(const rules::Plan<T>& plan, Kernel kernel) const {
    rules::Rule<T> rule = detail::build_rule(plan, oscillator_, checkpoint_);
    if (!is_literal_zero(piece_->offset)) {
      const Complex<T> factor = rounded_wave<T>(piece_->offset, bits_);
      for (Complex<T>& weight : rule.weights) weight = weight * factor;
    }
    Sampler<T> amplitude{piece_->amplitude, bits_};
    const auto sample = [&](const T& t) {
      checkpoint_();
      return amplitude(t);
    };
    return rules::apply(rule, sample, kernel);
  }

 private:
  [[nodiscard]] bool is_limit(const T& t) const { return piece_->first_slope && Scalar<T>::vanishes(t); }

  [[nodiscard]] T constant(const Expression& e) const {
    return from_ball<T>(enclose_accurately(e, bits_ + constant_guard_bits).real(), bits_);
  }

  const UnitPiece* piece_;
  long bits_;
  Checkpoint checkpoint_;
  Sampler<T> phase_;
  Sampler<T> slope_;
  Oscillator<T> oscillator_;
};

/// Defaults depend on the precision, so the piece keeps those of its first run.
template <Real T>
void record_choices(UnitPiece& piece, const rules::Parameters<double>& used, const rules::Plan<T>& plan) {
  piece.parameters.n = used.n;
  piece.parameters.m = used.m;
  piece.parameters.s = used.s;
  piece.parameters.gauss_points = used.gauss_points;
  piece.parameters.epsilon = used.epsilon;
  piece.parameters.grading = used.grading;
  for (const rules::LevelPanel<T>& panel : plan.levels) piece.counts.plain.push_back(panel.plain);
  for (const rules::Composite<T>& composite : plan.far) {
    piece.counts.panels.push_back(composite.panels);
    piece.counts.degrees.push_back(composite.degree);
  }
}

/// At a huge κ the default n makes a rule that takes minutes to run and prove. Only a caller who gives n asks for that.
template <Real T>
void require_affordable(const rules::Plan<T>& plan) {
  constexpr double most_work = 1e7;
  double work = 0;
  for (const rules::Composite<T>& part : plan.far) work += 1.0 * part.panels * part.degree * part.degree;
  require(work <= most_work,
          "with default parameters the rule would be very slow at this kappa; give n to run it anyway, or use "
          "integrate, whose cost does not grow with kappa");
}

/// Runs one piece, and adds its description to the result.
template <Real T>
Complex<T> run_piece(UnitPiece& piece, Kernel kernel, long bits, const Deadline& deadline, RuleResult& result) {
  const PieceRun<T> run{piece, bits, deadline};
  const rules::Parameters<T> parameters = run.parameters();
  const rules::Plan<T> plan = run.plan(parameters);
  if (!piece.parameters.n) require_affordable(plan);
  const rules::Estimate<T> estimate = run.estimate(plan, kernel);

  rules::Parameters<double> used = convert<double>(parameters, Scalar<T>::to_double);
  used.end = piece.parameters.end;
  record_choices(piece, used, plan);
  result.pieces.push_back({describe(piece.from), describe(piece.to), used, estimate.evaluations});
  result.evaluations += estimate.evaluations;
  return estimate.value;
}

/// The generic rules name points of [0, 1], so a message must say what that stands for.
std::string coordinates_note(const UnitPiece& piece) {
  const bool mirrored = piece.parameters.end == rules::End::to;
  if (!mirrored && is_literal_zero(piece.from) && is_literal_one(piece.to)) return "";
  return " (on the piece from " + describe(mirrored ? piece.to : piece.from) + " to " +
         describe(mirrored ? piece.from : piece.to) + ", mapped onto [0, 1])";
}

template <Real T>
RuleResult run_recipe(Recipe& recipe, Numbers<T> number, const Deadline& deadline) {
  const long bits = number.bits;
  RuleResult result;
  Complex<T> sum;
  for (UnitPiece& piece : recipe.pieces) {
    try {
      sum += run_piece<T>(piece, recipe.problem.kernel, bits, deadline, result);
    } catch (const InputError& error) {
      throw InputError{error.what() + coordinates_note(piece)};
    }
  }
  require(is_finite_number(sum), "the rule's value overflows this precision");
  result.value = {from_ball<Mpfr>(to_ball(sum.re), bits), from_ball<Mpfr>(to_ball(sum.im), bits)};
  return result;
}

}  // namespace

RuleResult run_papers_rule(const Problem& problem, const RuleOptions& options, const Deadline& deadline) {
  const auto recipe = std::make_shared<Recipe>(make_recipe(problem, options, deadline));
  RuleResult result =
      in_precision(options.precision, [&](auto number) { return run_recipe(*recipe, number, deadline); });
  result.recipe = recipe;
  return result;
}

ComplexBall enclose_rule(const Recipe& recipe, long bits, const Deadline& deadline) {
  ComplexBall sum{0, bits};
  for (const UnitPiece& piece : recipe.pieces) {
    const PieceRun<Ball> run{piece, bits, deadline};
    rules::Plan<Ball> plan = run.plan(run.parameters());
    for (std::size_t j = 0; j < plan.far.size(); ++j) {
      plan.far[j].panels = piece.counts.panels.at(j);
      plan.far[j].degree = piece.counts.degrees.at(j);
    }
    for (std::size_t j = 1; j <= piece.counts.plain.size(); ++j) {
      plan.levels.at(plan.levels.size() - j).plain = piece.counts.plain[piece.counts.plain.size() - j];
    }
    const Complex<Ball> value = run.estimate(plan, recipe.problem.kernel).value;
    sum += ComplexBall{value.re, value.im};
  }
  return sum;
}

}  // namespace oscquad::detail
