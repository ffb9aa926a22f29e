#pragma once
// What a caller tells the rules. The symbols are those of Ma & Xu; docs/rules.md explains each.

#include <cstdint>
#include <optional>

namespace oscquad::rules {

/// Ma & Xu's composite moment-free Filon rules, of polynomial and of exponential order, and the Filon–Clenshaw–Curtis
/// rules with which they compare them: a single panel, and a composite on a graded mesh. `automatic` adapts itself to a
/// tolerance, and reads none of the parameters. `filon` is the rule on equal panels from which the first two are made.
enum class Method : std::uint8_t { cmfp, cmfe, fcc, cfcc, automatic, filon };
/// `singular` allows a weak singularity of f, a stationary point of g, or both, at one end.
enum class Form : std::uint8_t { smooth, singular };
enum class Nodes : std::uint8_t { lobatto, equispaced };
enum class End : std::uint8_t { from, to };
/// What CFCC does on the piece that touches the singular end.
enum class FirstPanel : std::uint8_t { zero, linear };

/// Whatever is left empty gets a default that suits the precision and κ.
template <class T>
struct Parameters {
  Method method = Method::cmfe;
  Form form = Form::smooth;
  Nodes nodes = Nodes::lobatto;
  /// The end towards which the mesh is graded: in the singular form, the singular one.
  End end = End::from;
  /// Intervals of the Filon mesh; for `filon`, panels.
  std::optional<int> n{};
  /// All but CMFE: the degree of a panel.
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
