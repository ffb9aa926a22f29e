#pragma once
// What a caller tells the rules. The symbols are those of Ma & Xu; docs/rules.md explains each.

#include <cstdint>
#include <functional>
#include <optional>
#include <oscquad/kernel.hpp>
#include <oscquad/scalar/complex.hpp>

namespace oscquad::rules {

/// The composite moment-free Filon rules of polynomial and of exponential order.
enum class Method : std::uint8_t { cmfp, cmfe };
/// `singular` allows a weak singularity of f, a stationary point of g, or both, at one end.
enum class Form : std::uint8_t { smooth, singular };
enum class Nodes : std::uint8_t { lobatto, equispaced };
enum class End : std::uint8_t { from, to };

/// exp(i · kappa · phase(x)) between two limits, in either order. It is all that building a rule needs.
/// The rule works at the greatest precision among kappa, from and to.
template <class T>
struct Oscillator {
  std::function<T(const T&)> phase{};
  std::function<T(const T&)> phase_derivative{};
  T kappa{};
  T from{};
  T to{};
};

/// Whatever is left empty gets a default that suits the precision and κ.
template <class T>
struct Parameters {
  Method method = Method::cmfe;
  Form form = Form::smooth;
  Nodes nodes = Nodes::lobatto;
  /// The end towards which the mesh is graded: in the singular form, the singular one.
  End end = End::from;
  /// Intervals of the Filon mesh.
  std::optional<int> n{};
  /// CMFP: the degree of a panel.
  std::optional<int> m{};

  // The rest belongs to the singular form.
  /// |f| grows no faster than distance^mu at the end. It is 0 for a smooth f and for a logarithm.
  std::optional<T> mu{};
  /// r: g' vanishes like distance^r at the end.
  int stationary_order = 0;
  /// The maximum of |g^(r+1)| / (r+1)!.
  std::optional<T> sigma{};
  /// Pieces of the Gauss mesh, counting the one that is dropped.
  std::optional<int> s{};
  /// CMFP: points on each Gauss piece.
  std::optional<int> gauss_points{};
  /// CMFE: each Gauss piece is gamma times as far from the end as the next, and has epsilon points fewer.
  std::optional<T> gamma{};
  std::optional<double> epsilon{};
};

}  // namespace oscquad::rules

namespace oscquad::detail {

/// The same parameters over another scalar.
template <class To, class From, class Conversion>
[[nodiscard]] rules::Parameters<To> convert(const rules::Parameters<From>& given, const Conversion& conversion) {
  const auto converted = [&](const std::optional<From>& x) {
    return x ? std::optional<To>{conversion(*x)} : std::nullopt;
  };
  return {.method = given.method,
          .form = given.form,
          .nodes = given.nodes,
          .end = given.end,
          .n = given.n,
          .m = given.m,
          .mu = converted(given.mu),
          .stationary_order = given.stationary_order,
          .sigma = converted(given.sigma),
          .s = given.s,
          .gauss_points = given.gauss_points,
          .gamma = converted(given.gamma),
          .epsilon = given.epsilon};
}

}  // namespace oscquad::detail
