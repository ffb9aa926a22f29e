#pragma once
// The automatic rule for callables. In built-in types it needs no library. See docs/automatic.md.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <limits>
#include <oscquad/rules/automatic_mesh.hpp>
#include <type_traits>
#include <vector>

namespace oscquad::detail {

template <Real T, class F, class G>
struct CallableFunctions {
  const F* f;
  const G* g;

  [[nodiscard]] Complex<T> amplitude(const T& x) const { return (*f)(x); }
  [[nodiscard]] rules::Dual<T> phase(const T& x) const { return rules::differentiate(*g, x); }
  [[nodiscard]] static constexpr bool is_linear() { return std::same_as<G, rules::LinearPhase>; }
  [[nodiscard]] static constexpr bool is_real() {
    return std::convertible_to<std::invoke_result_t<const F&, const T&>, T>;
  }
};

/// Adds a point to a list in increasing order. A singular point takes the place of one that is already there.
template <Real T>
void insert_end(std::vector<SpanEnd<T>>& ends, SpanEnd<T> end) {
  const auto place = std::partition_point(ends.begin(), ends.end(), [&](const auto& e) { return e.x < end.x; });
  if (place == ends.end() || end.x < place->x) {
    ends.insert(place, std::move(end));
  } else if (place->kind != EndKind::singular) {
    *place = std::move(end);
  }
}

/// The ends of the range, and the stationary and declared points.
template <Real T, class G>
[[nodiscard]] std::vector<SpanEnd<T>> find_ends(const G& g, const T& kappa, const T& low, const T& high,
                                                const rules::AutomaticOptions<T>& options) {
  const auto number = numbers_like(low);
  std::vector<SpanEnd<T>> declared{{low}, {high}};
  for (const rules::Singularity<T>& point : options.singularities) {
    require(Scalar<T>::is_finite(point.at) && !(point.at < low || high < point.at),
            "a declared singularity must lie in the range");
    require(!point.exponent || (Scalar<T>::is_finite(*point.exponent) && number(-1) < *point.exponent),
            "a singular exponent must be greater than -1");
    insert_end<T>(declared, {Scalar<T>::with_bits(point.at, number.bits), EndKind::singular, point.exponent});
  }
  if constexpr (std::same_as<G, rules::LinearPhase>) return declared;
  std::vector<SpanEnd<T>> ends{declared.front()};
  for (std::size_t k = 1; k < declared.size(); ++k) {
    ends.push_back(declared[k]);
    for (const T& x : rules::stationary_points(g, declared[k - 1].x, declared[k].x, kappa)) {
      insert_end<T>(ends, {x, EndKind::stationary});
    }
  }
  return ends;
}

/// A point at which f is found not to be finite, such as 0 for sin(x)/x, becomes a singular one for a new attempt.
template <Real T, class Functions>
[[nodiscard]] rules::AutomaticResult<T> integrate_between(const Functions& functions, const T& kappa,
                                                          std::vector<SpanEnd<T>> ends,
                                                          const rules::AutomaticOptions<T>& options) {
  constexpr int most_attempts = 8;
  AutomaticContext<T> context{options, Scalar<T>::bits(kappa)};
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    std::vector<Span<T, const Functions>> spans;
    spans.reserve(ends.size() - 1);
    for (std::size_t k = 1; k < ends.size(); ++k) {
      spans.push_back({&functions, ends[k - 1], ends[k], kappa, std::nullopt, Functions::is_linear()});
    }
    try {
      return AdaptiveMesh<T, const Functions>{context, spans, options}.run();
    } catch (const NotFinite<T>& failure) {
      insert_end<T>(ends, {failure.x, EndKind::singular});
    }
  }
  return {{}, context.infinity(), context.evaluations, rules::AutomaticStatus::not_finite};
}

}  // namespace oscquad::detail

namespace oscquad::rules {

/// ∫ f(x) K(κ g(x)) dx from `from` to `to`, with mesh and degrees adapted to the tolerance. `f` returns a real or a
/// complex number. `g` is real: LinearPhase{}, a generic lambda, or PhaseWithDerivative{g, dg}.
/// It works at the greatest precision among the three numbers, and takes them as exact. A missed tolerance is a
/// status; malformed input throws InputError. Safe to call from several threads.
template <Real T, class F, class G>
  requires(!Scalar<T>::encloses)
[[nodiscard]] AutomaticResult<T> automatic(const F& f, const G& g, const T& kappa, const std::type_identity_t<T>& from,
                                           const std::type_identity_t<T>& to,
                                           const std::type_identity_t<AutomaticOptions<T>>& options = {}) {
  using S = Scalar<T>;
  detail::require(S::is_finite(kappa), "kappa must be finite");
  detail::require(S::is_finite(T{to - from}), "the rules need a finite range");
  detail::check_automatic_options(options);
  const long bits = std::max({S::bits(kappa), S::bits(from), S::bits(to)});
  const bool reversed = to < from;
  const T low = S::with_bits(reversed ? to : from, bits);
  const T high = S::with_bits(reversed ? from : to, bits);
  if (!(low < high)) return {};
  const T frequency = S::with_bits(kappa, bits);
  AutomaticResult<T> result = detail::integrate_between(detail::CallableFunctions<T, F, G>{&f, &g}, frequency,
                                                        detail::find_ends(g, frequency, low, high, options), options);
  if (reversed) result.value = Complex<T>{} - result.value;
  return result;
}

}  // namespace oscquad::rules
