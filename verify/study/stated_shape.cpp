#include "study/stated_shape.hpp"

#include "expression/constant.hpp"
#include "rules/recipe.hpp"
#include "theorems/claim.hpp"

namespace oscquad::detail {
namespace {

using rules::Method;

/// Throws Refusal or InputError where a bound cannot be evaluated.
std::optional<StatedShape> shape_for(const rules::Parameters<double>& used, const Expression& kappa) {
  const std::vector<Claim>& claims = paper_claims();
  Expression::Parameters variables{{"kappa", kappa},
                                   {"n", used.n.value_or(0)},
                                   {"m", used.m.value_or(0)},
                                   {"s", used.s.value_or(0)},
                                   {"gamma", used.gamma.value_or(0)},
                                   {"epsilon", used.epsilon.value_or(0)},
                                   {"mu", used.mu.value_or(0)},
                                   {"r", used.stationary_order},
                                   {"sigma", used.sigma.value_or(1)}};
  const auto stated = [&](const std::string& source, const std::string& id) {
    const Shape shape = shape_of(find_claim(claims, id), variables);
    return StatedShape{source, shape.value, shape.admits_n};
  };
  const bool polynomial = used.method == Method::cmfp;
  if (used.method == Method::filon) return stated("Theorem 2.1", "theorem-2.1");
  if (!polynomial && used.method != Method::cmfe) return std::nullopt;
  if (used.form == rules::Form::smooth) {
    return polynomial ? stated("Proposition 3.1", "proposition-3.1") : stated("Theorem 3.5", "theorem-3.5");
  }
  // The sum of the bounds for the Filon part and for the Gauss part, whose m counts Gauss points.
  const auto [near, far] = theorems_on(used);
  StatedShape sum = stated("Theorems " + near + ", " + far, "theorem-" + far);
  variables["m"] = used.gauss_points.value_or(0);
  sum.value += shape_of(find_claim(claims, "theorem-" + near), variables).value;
  return sum;
}

}  // namespace

std::optional<StatedShape> stated_shape(const RuleResult& result) {
  if (result.pieces.size() != 1) return std::nullopt;
  const Expression& kappa = result.recipe->pieces.front().kappa;
  if (!(abs(enclose_accurately(kappa, claim_bits)) > 1)) return std::nullopt;
  try {
    const auto shape = shape_for(result.pieces.front().parameters, abs(kappa));
    return shape && shape->value.is_positive() ? shape : std::nullopt;
  } catch (const Refusal&) {
    return std::nullopt;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace oscquad::detail
