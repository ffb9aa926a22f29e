#pragma once
// The automatic rule for callables. In built-in types it needs no library. See docs/automatic.md.

#include <oscquad/rules/automatic_options.hpp>
#include <oscquad/rules/detail/automatic_ends.hpp>
#include <oscquad/rules/problem.hpp>

namespace oscquad::rules {

/// Adapts the mesh and the degrees to the tolerance. A missed tolerance is a status; malformed input throws
/// InputError. Safe to call from several threads.
template <Real T = double>
  requires(!Scalar<T>::encloses)
[[nodiscard]] AutomaticResult<T> automatic(const Problem<T>& problem, const AutomaticOptions<T>& options = {}) {
  using S = Scalar<T>;
  detail::require_amplitude(problem);
  detail::require(S::is_finite(problem.kappa), "kappa must be finite");
  detail::require(S::is_finite(T{problem.to - problem.from}), "the rules need a finite range");
  detail::check_automatic_options(options);
  const long bits = detail::working_bits(problem.kappa, problem.from, problem.to);
  const bool reversed = problem.to < problem.from;
  const T low = S::with_bits(reversed ? problem.to : problem.from, bits);
  const T high = S::with_bits(reversed ? problem.from : problem.to, bits);
  if (!(low < high)) return {};
  const T kappa = S::with_bits(problem.kappa, bits);
  AutomaticResult<T> result =
      detail::integrate_between(problem, kappa, detail::find_ends(problem, kappa, low, high), options);
  if (reversed) result.value = Complex<T>{} - result.value;
  return result;
}

}  // namespace oscquad::rules
