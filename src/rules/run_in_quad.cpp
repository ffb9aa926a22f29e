#include <oscquad/scalar/quad.hpp>

#include "rules/run_recipe.hpp"

namespace oscquad::detail {

RuleResult run_recipe_in_quad(Recipe& recipe, const Deadline& deadline) {
  return run_recipe<Quad>(recipe, std::numeric_limits<Quad>::digits, deadline);
}

}  // namespace oscquad::detail
