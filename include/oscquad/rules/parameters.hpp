#pragma once
// What a caller tells the rules. The symbols are those of Ma & Xu; docs/rules.md explains each.

#include <cstdint>
#include <functional>
#include <optional>
#include <oscquad/kernel.hpp>
#include <oscquad/scalar/complex.hpp>

namespace oscquad::rules {

/// Ma & Xu's composite moment-free Filon rules, of polynomial and of exponential order, and the Filon–Clenshaw–Curtis
/// rules with which they compare them: a single panel, and a composite on a graded mesh.
enum class Method : std::uint8_t { cmfp, cmfe, fcc, cfcc };
/// `singular` allows a weak singularity of f, a stationary point of g, or both, at one end.
enum class Form : std::uint8_t { smooth, singular };
enum class Nodes : std::uint8_t { lobatto, equispaced };
enum class End : std::uint8_t { from, to };
/// What CFCC does on the piece that touches the singular end.
enum class FirstPanel : std::uint8_t { zero, linear };

/// These rules place their nodes in y = g(x), so they invert g.
[[nodiscard]] constexpr bool inverts_phase(Method method) { return method == Method::fcc || method == Method::cfcc; }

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
  /// CMFP, FCC and CFCC: the degree of a panel.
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

  /// CFCC: piece j ends at the fraction (j/n)^grading of the change of g.
  std::optional<double> grading{};
  std::optional<FirstPanel> first_panel{};
  /// CFCC: a piece with |kappa| times its half-length below this gets plain Clenshaw–Curtis.
  std::optional<double> plain_below{};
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
          .epsilon = given.epsilon,
          .grading = given.grading,
          .first_panel = given.first_panel,
          .plain_below = given.plain_below};
}

}  // namespace oscquad::detail
