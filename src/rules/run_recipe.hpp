#pragma once
// Runs the pieces of a recipe through the generic rules.

#include <cstddef>
#include <oscquad/rules/detail/weights.hpp>
#include <string>

#include "expression/constant.hpp"
#include "rules/recipe.hpp"
#include "rules/sampler.hpp"

namespace oscquad::detail {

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
        oscillator_{.phase = [this](const T& t) { return phase_.real(t); },
                    .phase_derivative = [this](const T& t) { return slope_.real(t); },
                    .kappa = constant(piece.kappa),
                    .from = Scalar<T>::make(0, bits),
                    .to = Scalar<T>::make(1, bits)} {}

  [[nodiscard]] rules::Parameters<T> parameters() const {
    rules::Parameters<T> given = convert<T>(piece_->parameters, [this](const Expression& e) { return constant(e); });
    given.end = rules::End::from;
    if (given.form == rules::Form::singular && !inverts_phase(given.method)) {
      const Ball sigma = leading_derivative(piece_->phase, given.stationary_order, piece_->sigma_point, bits_ + 64);
      given.sigma = from_ball<T>(sigma, bits_);
    }
    return with_defaults(oscillator_, given);
  }

  [[nodiscard]] Plan<T> plan(const rules::Parameters<T>& parameters) const {
    return make_plan(oscillator_, parameters, checkpoint_);
  }

  [[nodiscard]] rules::Estimate<T> estimate(const Plan<T>& plan, Kernel kernel) const {
    rules::Rule<T> rule = detail::build_rule(plan, oscillator_, checkpoint_);
    if (!is_literal_zero(piece_->offset)) {
      const ComplexBall turn = enclose_accurately(exp(Expression::i() * piece_->offset), bits_ + 16);
      const Complex<T> factor{from_ball<T>(turn.real(), bits_), from_ball<T>(turn.imag(), bits_)};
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
  [[nodiscard]] T constant(const Expression& e) const {
    return from_ball<T>(enclose_accurately(e, bits_ + 16).real(), bits_);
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
void record_choices(UnitPiece& piece, const rules::Parameters<double>& used, const Plan<T>& plan) {
  piece.parameters.n = used.n;
  piece.parameters.m = used.m;
  piece.parameters.s = used.s;
  piece.parameters.gauss_points = used.gauss_points;
  piece.parameters.epsilon = used.epsilon;
  piece.parameters.grading = used.grading;
  for (const LevelPanel<T>& panel : plan.levels) piece.counts.plain.push_back(panel.plain);
  for (const GaussPiece<T>& gauss : plan.near) piece.counts.gauss_points.push_back(gauss.points);
  for (const Composite<T>& composite : plan.far) {
    piece.counts.panels.push_back(composite.panels);
    piece.counts.degrees.push_back(composite.degree);
  }
}

/// At a huge κ the default n makes a rule that takes minutes to run and prove. Only a caller who gives n asks for that.
template <Real T>
void require_affordable(const Plan<T>& plan) {
  constexpr double most_work = 1e7;
  double work = 0;
  for (const Composite<T>& part : plan.far) work += 1.0 * part.panels * part.degree * part.degree;
  require(work <= most_work,
          "with default parameters the rule would be very slow at this kappa; give n to run it anyway, or use "
          "integrate, whose cost does not grow with kappa");
}

/// Runs one piece, and adds its description to the result.
template <Real T>
[[nodiscard]] Complex<T> run_piece(UnitPiece& piece, Kernel kernel, long bits, const Deadline& deadline,
                                   RuleResult& result) {
  const PieceRun<T> run{piece, bits, deadline};
  const rules::Parameters<T> parameters = run.parameters();
  const Plan<T> plan = run.plan(parameters);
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
inline std::string coordinates_note(const UnitPiece& piece) {
  const bool mirrored = piece.parameters.end == rules::End::to;
  if (!mirrored && is_literal_zero(piece.from) && is_literal_one(piece.to)) return "";
  return " (on the piece from " + describe(mirrored ? piece.to : piece.from) + " to " +
         describe(mirrored ? piece.from : piece.to) + ", mapped onto [0, 1])";
}

template <class T>
RuleResult run_recipe(Recipe& recipe, long bits, const Deadline& deadline) {
  RuleResult result;
  Complex<T> sum;
  for (UnitPiece& piece : recipe.pieces) {
    try {
      sum += run_piece<T>(piece, recipe.problem.kernel, bits, deadline, result);
    } catch (const InputError& error) {
      throw InputError{error.what() + coordinates_note(piece)};
    }
  }
  require(Scalar<T>::is_finite(sum.re) && Scalar<T>::is_finite(sum.im), "the rule's value overflows this precision");
  result.value = {from_ball<Mpfr>(to_ball(sum.re), bits), from_ball<Mpfr>(to_ball(sum.im), bits)};
  return result;
}

}  // namespace oscquad::detail
