#include "rules/option_checks.hpp"

#include <oscquad/rules/detail/limits.hpp>
#include <oscquad/rules/detail/oscillator.hpp>
#include <string>

#include "expression/constant.hpp"

namespace oscquad::detail {
namespace {

using rules::Form;
using rules::Method;

void require_real_constant(const char* name, const std::optional<Expression>& value) {
  if (!value) return;
  if ((*value)->has_x || infinite_sign(*value) != 0 || !sign_of(*value)) {
    throw InputError{std::string{name} + " must be a real constant"};
  }
}

void check_clenshaw_curtis_options(const RuleOptions& options) {
  require(!(options.s || options.gauss_points) && options.nodes == rules::Nodes::lobatto,
          "s, the Gauss points and equispaced nodes belong to cmfp and cmfe");
  if (options.method == Method::cfcc) {
    require(options.form != Form::smooth, "cfcc has only the singular form; the smooth one is fcc");
  } else {
    require(!(options.n || options.mu || options.stationary_order) && options.form != Form::singular,
            "fcc is one panel of degree m; n, mu, the stationary order and the singular form belong to cfcc");
  }
}

void check_filon_options(const RuleOptions& options) {
  require(!has_singular_options(options) && options.form != Form::singular,
          "filon is n equal panels of degree m; the singular form and its parameters belong to cmfp and cmfe");
}

void check_papers_rule_options(const RuleOptions& options) {
  require(!options.tol, "the tolerance belongs to the automatic rule");
  require_real_constant("mu", options.mu);
  require_real_constant("gamma", options.gamma);
  require_real_constant("epsilon", options.epsilon);
  require_real_constant("the grading", options.grading);
  require_real_constant("the switch to plain Clenshaw-Curtis", options.plain_below);
  require(options.method == Method::cfcc || !(options.grading || options.first_panel || options.plain_below),
          "the grading, the first panel and the switch to plain Clenshaw-Curtis belong to cfcc");
  if (options.method == Method::filon) check_filon_options(options);
  if (inverts_phase(options.method)) check_clenshaw_curtis_options(options);
  require(options.method != Method::cmfe || !(options.m || options.gauss_points),
          "m and the number of Gauss points belong to cmfp; cmfe takes its degrees from n and epsilon");
  require(options.method == Method::cmfe || !(options.gamma || options.epsilon), "gamma and epsilon belong to cmfe");
  require(options.form != Form::smooth || !has_singular_options(options),
          "s, mu, gamma, epsilon, the stationary order and the Gauss points belong to the singular form");
}

void check_automatic_rule_options(const RuleOptions& options) {
  constexpr long most_digits = 1000;  // Its degrees are capped, so the panels multiply quickly from here on.
  require(options.precision.digits() <= most_digits, "the automatic rule has a limit of 1000 digits");
  const bool has_parameters = options.nodes != RuleOptions{}.nodes || options.form || options.n || options.m ||
                              has_singular_options(options) || options.grading || options.first_panel ||
                              options.plain_below;
  require(!has_parameters, "the automatic rule chooses its own parameters, and takes only a tolerance");
  require_real_constant("the tolerance", options.tol);
}

}  // namespace

bool has_singular_options(const RuleOptions& options) {
  return options.s || options.gauss_points || options.mu || options.stationary_order || options.gamma ||
         options.epsilon;
}

void check_options(const RuleOptions& options) {
  if (options.method == Method::automatic) {
    check_automatic_rule_options(options);
  } else {
    check_papers_rule_options(options);
  }
}

}  // namespace oscquad::detail
