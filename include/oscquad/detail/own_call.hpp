#pragma once
// Gives a user's rule one signature, whatever its real type and whatever it returns.

#include <concepts>
#include <functional>
#include <optional>
#include <oscquad/detail/conversion.hpp>
#include <oscquad/rules/plan.hpp>
#include <type_traits>
#include <utility>

namespace oscquad::detail {

struct OwnOutput {
  ComplexBall value;
  /// The mesh that gave the value, if the rule is one, with its points exactly.
  std::optional<rules::Plan<Ball>> mesh{};
};

template <class T, class Result, class Parameters>
T scalar_in(const std::function<Result(const rules::Problem<T>&, Parameters)>&);
template <class T, class Result, class Parameters>
T scalar_in(const std::function<Result(rules::Problem<T>, Parameters)>&);

template <class Callable>
struct StatedScalar {
  using type = void;
};
template <class Callable>
  requires requires(Callable callable) { scalar_in(std::function{callable}); }
struct StatedScalar<Callable> {
  using type = decltype(scalar_in(std::function{std::declval<Callable>()}));
};

/// The T of a callable's rules::Problem<T>, or void if it is generic.
template <class Callable>
using ScalarOf = typename StatedScalar<Callable>::type;

template <class Callable, class Parameters>
concept OwnCallable =
    !std::is_void_v<ScalarOf<Callable>> || std::invocable<Callable&, const rules::Problem<double>&, const Parameters&>;

/// The same mesh, with each end of a Gauss piece or a composite through `place`, and of a level panel through `level`.
template <class To, class From, class Place, class Level>
[[nodiscard]] rules::Plan<To> converted_plan(const rules::Plan<From>& plan, const Place& place, const Level& level) {
  rules::Plan<To> result{.nodes = plan.nodes, .end = plan.end};
  for (const auto& part : plan.near) result.near.push_back({place(part.from), place(part.to), part.points});
  for (const auto& part : plan.far) result.far.push_back({place(part.from), place(part.to), part.panels, part.degree});
  for (const auto& part : plan.levels) {
    result.levels.push_back({level(part.from), level(part.to), part.degree, part.plain});
  }
  return result;
}

template <Real T>
[[nodiscard]] OwnOutput own_output(const std::type_identity_t<Complex<T>>& value,
                                   const rules::Problem<T>& /*problem*/) {
  return {{to_ball(value.re), to_ball(value.im)}};
}

template <Real T>
[[nodiscard]] OwnOutput own_output(const rules::Estimate<T>& estimate, const rules::Problem<T>& problem) {
  return detail::own_output(estimate.value, problem);
}

template <Real T>
[[nodiscard]] OwnOutput own_output(const rules::Plan<T>& plan, const rules::Problem<T>& problem) {
  return {detail::own_output(rules::apply(plan, problem), problem).value,
          converted_plan<Ball>(plan, to_ball<T>, to_ball<T>)};
}

/// For a rule in Python, which reads its own value.
template <Real T>
[[nodiscard]] OwnOutput own_output(std::same_as<OwnOutput> auto output, const rules::Problem<T>& /*problem*/) {
  return output;
}

/// The problem must have the bits of T.
template <Real T>
[[nodiscard]] rules::Problem<T> narrowed_problem(const rules::Problem<Mpfr>& wide) {
  const long bits = wide.kappa.bits();
  const auto narrow = [bits](const Mpfr& x) { return from_ball<T>(to_ball(x), bits); };
  const auto widen = [bits](const T& x) { return from_ball<Mpfr>(to_ball(x), bits); };
  rules::Problem<T> problem{.amplitude =
                                [=, f = wide.amplitude](const T& x) {
                                  const Complex<Mpfr> value = f(widen(x));
                                  return Complex<T>{narrow(value.re), narrow(value.im)};
                                },
                            .kappa = narrow(wide.kappa),
                            .from = narrow(wide.from),
                            .to = narrow(wide.to),
                            .kernel = wide.kernel};
  require(widen(problem.kappa) == wide.kappa && widen(problem.from) == wide.from && widen(problem.to) == wide.to,
          "kappa or a limit is past the range of the rule's type");
  if (!wide.phase.is_linear()) {
    problem.phase = {[=, g = wide.phase](const T& x) { return narrow(g.value()(widen(x))); },
                     [=, g = wide.phase](const T& x) { return narrow(g.derivative()(widen(x))); }};
  }
  for (const rules::Point<Mpfr>& point : wide.points) problem.points.emplace_back(narrow(point.at));
  return problem;
}

/// A callable on T, as one on double if T is double, and otherwise on Mpfr.
template <Real T, class Callable>
[[nodiscard]] auto own_call(Callable callable) {
  using Carrier = std::conditional_t<std::same_as<T, double>, double, Mpfr>;
  return [callable = std::move(callable)](const rules::Problem<Carrier>& given, const auto& parameters) mutable {
    if constexpr (std::same_as<T, Carrier>) {
      return detail::own_output<T>(callable(given, parameters), given);
    } else {
      const rules::Problem<T> problem = narrowed_problem<T>(given);
      return detail::own_output<T>(callable(problem, parameters), problem);
    }
  };
}

}  // namespace oscquad::detail
