// Runs the pieces of a problem through the generic automatic rule.

#include <algorithm>
#include <deque>
#include <oscquad/rules/detail/automatic_mesh.hpp>
#include <vector>

#include "expression/constant.hpp"
#include "rules/automatic_pieces.hpp"
#include "rules/in_precision.hpp"
#include "rules/recipe.hpp"
#include "rules/sampler.hpp"

namespace oscquad::detail {
namespace {

/// The functions of one piece on T. The deadline must outlive it.
template <Real T>
class PieceFunctions {
 public:
  PieceFunctions(const AutomaticPiece& piece, long bits, const Deadline& deadline)
      : amplitude_{piece.amplitude, bits},
        phase_{piece.phase, bits},
        slope_{piece.slope, bits},
        linear_{piece.linear},
        deadline_{&deadline} {}

  [[nodiscard]] Complex<T> amplitude(const T& t) {
    deadline_->check();
    return amplitude_(t);
  }
  [[nodiscard]] Dual<T> phase(const T& t) {
    if (linear_) return {t, numbers_like(t)(1)};
    // The formula need not be defined at a singular end.
    return {Scalar<T>::vanishes(t) ? t : phase_.real(t), slope_.real(t)};
  }
  [[nodiscard]] bool is_linear() const { return linear_; }
  [[nodiscard]] static constexpr bool is_real() { return false; }

 private:
  Sampler<T> amplitude_;
  Sampler<T> phase_;
  Sampler<T> slope_;
  bool linear_;
  const Deadline* deadline_;
};

template <Real T>
T rounded_constant(const Expression& e, long bits) {
  const ComplexBall value = enclose_accurately(e, bits + constant_guard_bits);
  require(!value.imag().is_nonzero(), "the rules need a real phase g");
  return from_ball<T>(value.real(), bits);
}

template <Real T>
Span<T, PieceFunctions<T>> span_of(const AutomaticPiece& piece, PieceFunctions<T>& functions, long bits) {
  Span<T, PieceFunctions<T>> span{.functions = &functions,
                                  .low = {.x = Scalar<T>::make(0, bits)},
                                  .high = {.x = Scalar<T>::make(1, bits)},
                                  .kappa = rounded_constant<T>(piece.kappa, bits),
                                  .factor = rounded_wave<T>(piece.offset, bits)};
  require(Scalar<T>::is_finite(span.kappa), "kappa overflows this precision");
  span.low.wave = span.factor;
  span.high.wave = rounded_wave<T>(piece.final_angle, bits);
  span.exact_phase = piece.linear && (enclose(piece.kappa, 2 * bits + 64).real() - to_ball(span.kappa)).is_zero();
  if (piece.stationary) span.low.kind = EndKind::stationary;
  if (piece.exponent) {
    span.low.kind = EndKind::singular;
    span.low.exponent = rounded_constant<T>(*piece.exponent, bits);
  }
  return span;
}

template <Real T>
RuleResult report(const rules::AutomaticResult<T>& outcome, const AutomaticContext<T>& context) {
  require(outcome.status != rules::AutomaticStatus::not_finite, "the rule's value overflows this precision");
  const long bits = context.number.bits;
  const Mpfr infinity{std::numeric_limits<double>::infinity(), bits};
  const auto exactly = [&](const T& x) {
    return Scalar<T>::is_finite(x) ? from_ball<Mpfr>(to_ball(x), bits) : infinity;
  };
  RuleResult result;
  result.value = {exactly(outcome.value.re), exactly(outcome.value.im)};
  result.evaluations = outcome.evaluations;
  const Mpfr error = exactly(outcome.absolute_error_estimate);
  const Mpfr size = sqrt(result.value.re * result.value.re + result.value.im * result.value.im);
  const Mpfr relative = error < size ? error / (size - error) : infinity;
  result.convergence = {.status = outcome.status,
                        .tol = exactly(context.tolerance),
                        .error_estimate = Scalar<Mpfr>::vanishes(error) ? error : relative,
                        .absolute_error_estimate = error};
  return result;
}

template <Real T>
RuleResult run_spans(const Problem& problem, const std::optional<Expression>& tol, Numbers<T> number,
                     const Deadline& deadline) {
  const long bits = number.bits;
  const std::vector<AutomaticPiece> pieces = automatic_pieces(problem, deadline);
  rules::AutomaticOptions<T> options;
  options.max_evaluations = std::min(options.max_evaluations, max_stored_bits / bits);
  if (tol) options.tol = rounded_constant<T>(*tol, bits);
  check_automatic_options(options);
  std::deque<PieceFunctions<T>> functions;
  std::vector<Span<T, PieceFunctions<T>>> spans;
  for (const AutomaticPiece& piece : pieces) {
    deadline.check();
    spans.push_back(span_of<T>(piece, functions.emplace_back(piece, bits, deadline), bits));
  }
  AutomaticContext<T> context{options, problem.kernel, bits};
  try {
    return report(AdaptiveMesh<T, PieceFunctions<T>>{context, spans, options}.run(), context);
  } catch (const NotFinite<T>&) {
    throw InputError{"f or kappa*g overflows this precision, or is not finite inside the range"};
  }
}

}  // namespace

RuleResult run_automatic_rule(const Problem& problem, const RuleOptions& options, const Deadline& deadline) {
  RuleResult result =
      in_precision(options.precision, [&](auto number) { return run_spans(problem, options.tol, number, deadline); });
  result.recipe = std::make_shared<Recipe>(Recipe{.problem = problem, .adaptive = true});
  return result;
}

}  // namespace oscquad::detail
