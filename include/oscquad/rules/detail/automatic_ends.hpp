#pragma once
// Cuts a problem of callables into the spans of the automatic rule.

#include <algorithm>
#include <cstddef>
#include <oscquad/rules/detail/automatic_mesh.hpp>
#include <oscquad/rules/problem.hpp>
#include <vector>

namespace oscquad::detail {

template <Real T>
struct CallableFunctions {
  const rules::Problem<T>* problem;

  [[nodiscard]] Complex<T> amplitude(const T& x) const { return problem->amplitude(x); }
  [[nodiscard]] Dual<T> phase(const T& x) const { return problem->phase(x); }
  [[nodiscard]] bool is_linear() const { return problem->phase.is_linear(); }
  [[nodiscard]] bool is_real() const { return problem->amplitude.is_real(); }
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
template <Real T>
[[nodiscard]] std::vector<SpanEnd<T>> find_ends(const rules::Problem<T>& problem, const T& kappa, const T& low,
                                                const T& high) {
  const auto number = numbers_like(low);
  std::vector<SpanEnd<T>> declared{{low}, {high}};
  for (const rules::Point<T>& point : problem.points) {
    require(Scalar<T>::is_finite(point.at) && !(point.at < low || high < point.at),
            "a declared point must lie in the range");
    require(!point.exponent || (Scalar<T>::is_finite(*point.exponent) && number(-1) < *point.exponent),
            "a singular exponent must be greater than -1");
    insert_end<T>(declared, {Scalar<T>::with_bits(point.at, number.bits), EndKind::singular, point.exponent});
  }
  if (problem.phase.is_linear()) return declared;
  std::vector<SpanEnd<T>> ends{declared.front()};
  for (std::size_t k = 1; k < declared.size(); ++k) {
    ends.push_back(declared[k]);
    for (const T& x : stationary_points(problem.phase, declared[k - 1].x, declared[k].x, kappa)) {
      insert_end<T>(ends, {x, EndKind::stationary});
    }
  }
  return ends;
}

/// A point at which f is found not to be finite, such as 0 for sin(x)/x, becomes a singular one for a new attempt.
template <Real T>
[[nodiscard]] rules::AutomaticResult<T> integrate_between(const rules::Problem<T>& problem, const T& kappa,
                                                          std::vector<SpanEnd<T>> ends,
                                                          const rules::AutomaticOptions<T>& options) {
  using Functions = CallableFunctions<T>;
  const Functions functions{&problem};
  constexpr int most_attempts = 8;  // With more such points, f is probably not finite on a whole interval.
  AutomaticContext<T> context{options, problem.kernel, Scalar<T>::bits(kappa)};
  for (int attempt = 0; attempt < most_attempts; ++attempt) {
    std::vector<Span<T, const Functions>> spans;
    spans.reserve(ends.size() - 1);
    for (std::size_t k = 1; k < ends.size(); ++k) {
      spans.push_back({&functions, ends[k - 1], ends[k], kappa, std::nullopt, functions.is_linear()});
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
