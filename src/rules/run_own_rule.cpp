#include "rules/run_own_rule.hpp"

#include <exception>
#include <memory>
#include <mutex>

#include "ball/labels.hpp"
#include "expression/problem_checks.hpp"
#include "rules/hypotheses.hpp"
#include "rules/phase_pieces.hpp"
#include "rules/piecewise_sampler.hpp"

namespace oscquad::detail {
namespace {

/// f, g and g' on T. The user's code may call them from threads of its own, and keep them after the run.
template <Real T>
class LentFunctions {
 public:
  LentFunctions(const Problem& problem, long bits, const Deadline& deadline)
      : problem_{problem},
        bits_{bits},
        amplitude_{problem.amplitude, bits},
        phase_{problem.phase, bits},
        deadline_{deadline} {}

  [[nodiscard]] Complex<T> amplitude(const T& x) {
    const auto lock = enter();
    ++evaluations_;
    const Complex<T> value = amplitude_(x);
    if (!singular_point_ && !is_finite_number(value)) singular_point_ = to_ball(x);
    return value;
  }
  [[nodiscard]] T phase(const T& x) {
    const auto lock = enter();
    return phase_.real(x);
  }
  /// Made on demand, since not every g has a formula for it and not every rule needs it.
  [[nodiscard]] T slope(const T& x) {
    const auto lock = enter();
    if (!slope_) slope_.emplace(differentiated(phase_pieces(problem_, deadline_)), bits_, deadline_);
    return (*slope_)(x);
  }

  [[nodiscard]] long evaluations() const { return evaluations_; }
  /// The first x at which f was not finite.
  [[nodiscard]] const std::optional<Ball>& singular_point() const { return singular_point_; }

 private:
  [[nodiscard]] std::unique_lock<std::mutex> enter() {
    deadline_.check();
    return std::unique_lock{mutex_};
  }

  Problem problem_;
  long bits_;
  Sampler<T> amplitude_;
  Sampler<T> phase_;
  std::optional<PiecewiseSampler<T>> slope_;
  Deadline deadline_;
  std::mutex mutex_;
  long evaluations_ = 0;
  std::optional<Ball> singular_point_;
};

template <Real T>
T held_constant(const Expression& constant, long bits) {
  const Ball exact = enclose_accurately(constant, 2 * bits + constant_guard_bits).real();
  T held = from_ball<T>(exact, bits);
  if (Scalar<T>::is_finite(held) && !(exact.is_nonzero() && Scalar<T>::vanishes(held))) return held;
  throw InputError{describe(constant) + " is past the range of the rule's type"};
}

template <Real T>
rules::Problem<T> lent_problem(const Problem& problem, const std::shared_ptr<LentFunctions<T>>& functions, long bits) {
  rules::Problem<T> lent{.amplitude = [functions](const T& x) { return functions->amplitude(x); },
                         .kappa = held_constant<T>(problem.kappa, bits),
                         .from = held_constant<T>(problem.from, bits),
                         .to = held_constant<T>(problem.to, bits),
                         .kernel = problem.kernel};
  if (!same(problem.phase, Expression::x())) {
    lent.phase = {[functions](const T& x) { return functions->phase(x); },
                  [functions](const T& x) { return functions->slope(x); }};
  }
  return lent;
}

template <Real T>
OwnRun call_own_rule(const OwnCall<T>& call, const Problem& problem, const OwnParameters& parameters, long bits,
                     const Deadline& deadline) {
  const auto functions = std::make_shared<LentFunctions<T>>(problem, bits, deadline);
  const rules::Problem<T> lent = lent_problem(problem, functions, bits);
  OwnRun run{call(lent, parameters), functions->evaluations(), to_ball(lent.from), to_ball(lent.to)};
  if (run.value.is_finite()) return run;
  const std::optional<Ball>& x = functions->singular_point();
  constexpr long digits = 10;
  throw InputError{"its value is not finite" +
                   (x ? "; it asked for f at x = " + short_decimal(*x, digits) + ", where f is not finite" : "")};
}

std::string own_rule_failure(const Problem& problem, const Expression::Parameters& parameters) {
  std::string text = "the rule failed at kappa = " + describe(problem.kappa);
  for (const auto& [name, value] : parameters) {
    if (name != "kappa") text.append(", ").append(name).append(" = ").append(describe(value));
  }
  return text + ": ";
}

}  // namespace

Expression as_seen_by(const OwnRule& rule, const Expression& constant) {
  const Ball held = rule.call().index() == 0 ? to_ball(held_constant<double>(constant, rule.bits()))
                                             : to_ball(held_constant<Mpfr>(constant, rule.bits()));
  return number(Rational::from_midpoint(held));
}

OwnRun run_own_rule(const OwnRule& rule, const Problem& problem, const Expression::Parameters& parameters,
                    const Deadline& deadline) {
  require_kappa(problem);
  static_cast<void>(checked_orientation(problem));
  const auto run = [&](const auto& call) {
    return call_own_rule(call, problem, {parameters, rule.bits()}, rule.bits(), deadline);
  };
  try {
    return std::visit(run, rule.call());
  } catch (const std::exception& error) {
    deadline.check();
    std::throw_with_nested(InputError{own_rule_failure(problem, parameters) + error.what()});
  } catch (...) {
    // Python hands our own OutOfTime back as one of its exceptions.
    if (deadline.has_passed()) throw OutOfTime{};
    throw;
  }
}

ComplexBall enclose_mesh(const OwnRun& run, const Problem& problem, long bits, const Deadline& deadline) {
  const rules::Problem<Ball> exact =
      lent_problem(problem, std::make_shared<LentFunctions<Ball>>(problem, bits, deadline), bits);
  const auto level = [bits](const Ball& x) { return x.with_bits(bits); };
  const auto place = [&](const Ball& x) {
    if ((x - run.from).is_zero()) return exact.from;
    return (x - run.to).is_zero() ? exact.to : level(x);
  };
  const rules::Rule<Ball> nodes =
      build_rule(converted_plan<Ball>(run.mesh.value(), place, level), oscillator_of(exact), [&] { deadline.check(); });
  const Complex<Ball> value = rules::apply(nodes, exact.amplitude, exact.kernel).value;
  return {value.re, value.im};
}

}  // namespace oscquad::detail
