// Each option is one row here: the member that it sets, its name, kind, help, default and limits.

#include "request/requests.hpp"

#include <algorithm>
#include <functional>

#include "expression/problem_checks.hpp"
#include "parallel/ordered_map.hpp"

namespace oscquad::request {
namespace {

template <class Target>
struct Setting {
  /// For an option that is read by name.
  explicit Setting(Option stated) : option{std::move(stated)} {}
  template <class Member>
  Setting(Member Target::* member, Option stated)
      : option{std::move(stated)},
        store{[member](const Arguments& from, const std::string& name, Target& to) { from.read(name, to.*member); }} {}

  Option option;
  std::function<void(const Arguments&, const std::string&, Target&)> store;
};

template <class Target>
using Settings = std::vector<Setting<Target>>;

template <class Target>
Options options_of(const Settings<Target>& settings) {
  Options options;
  for (const Setting<Target>& setting : settings) options.push_back(setting.option);
  return options;
}

template <class Target>
Target read_all(const Settings<Target>& settings, const Arguments& arguments, Target target = {}) {
  for (const auto& [option, store] : settings) {
    if (store) store(arguments, option.name, target);
  }
  if constexpr (requires { target.time_limit; }) arguments.read("time_limit", target.time_limit);
  return target;
}

Option param_option() { return {"param", Kind::texts, "NAME=VALUE", "A named constant; may be repeated"}; }

Settings<Problem> problem_settings() {
  using P = Problem;
  return {
      {&P::amplitude,
       {"amplitude", Kind::formula, "EXPR",
        "f in the integral of f(x)*K(kappa*g(x)); without -k, the whole integrand. integrate needs no -f before it"}},
      {&P::phase, {"phase", Kind::formula, "EXPR", "g", "x"}},
      Setting<P>{{"kappa", Kind::constants, "LIST",
                  "A real constant, or a list: 1e2,1e4 or linspace(0,10,101) or logspace(2,7,6)"}},
      {&P::from, {"from", Kind::constant, "A", "The lower limit", "0"}},
      {&P::to, {"to", Kind::constant, "B", "The upper limit", "1"}},
      {&P::kernel, {"kernel", Kind::choice, words_of<Kernel>(), "K(t) is exp(i*t), cos(t) or sin(t)", "exp"}},
      Setting<P>{param_option()},
  };
}

Settings<IntegrateOptions> integrate_settings() {
  using I = IntegrateOptions;
  return {
      {&I::digits,
       {"digits", Kind::integer, "D", "Aim for radii of at most 10^-D times the modulus", "30", 1, max_digits}},
      {&I::abs_tol, {"abs_tol", Kind::tolerance, "T", "Also accept radii of at most T", "0"}},
      {&I::explain, {"explain", Kind::flag, "", "Show the path, and where the radius came from"}},
      Setting<I>{{"round", Kind::choice, "double|quad", "Also give the correctly rounded value, proved"}},
  };
}

Settings<RuleOptions> rule_settings() {
  using R = RuleOptions;
  return {
      {&R::method,
       {"name", Kind::choice, words_of<rules::Method>(),
        "Filon of polynomial or exponential order; Filon-Clenshaw-Curtis, single or composite; adaptive; plain Filon"}},
      {&R::precision, {"precision", Kind::text, "double|quad|DIGITS", "The arithmetic", "double"}},
      {&R::tol,
       {"tol", Kind::constant, "T", "auto: the relative tolerance (default 4096 epsilons, about 1e-12 in double)"}},
      Setting<R>{{"no_check", Kind::flag, "", "Leave out the proved error"}},
  };
}

/// The library knows the true range of each, which depends on the rule.
Settings<RuleOptions> parameter_settings() {
  using R = RuleOptions;
  return {
      {&R::form,
       {"form", Kind::choice, words_of<rules::Form>(),
        "The form of the rule (default: what each piece of the range needs)"}},
      {&R::n, {"n", Kind::integer, "N", "Intervals of the Filon mesh (M of cfcc, panels of filon)"}},
      {&R::m, {"m", Kind::integer, "M", "The degree of a panel (N of fcc and cfcc; not for cmfe)"}},
      {&R::s, {"s", Kind::integer, "S", "Pieces of the Gauss mesh at a singular end"}},
      {&R::gauss_points, {"gauss_points", Kind::integer, "M", "cmfp: points on each Gauss piece"}},
      {&R::mu, {"mu", Kind::constant, "MU", "f grows like distance^MU at the singular end (default: found from f)"}},
      {&R::stationary_order,
       {"stationary_order", Kind::integer, "R", "g' vanishes like distance^R there (default: found from g)"}},
      {&R::gamma, {"gamma", Kind::constant, "GAMMA", "cmfe: the ratio of the Gauss mesh"}},
      {&R::epsilon, {"epsilon", Kind::constant, "EPS", "cmfe: Gauss piece j has ceil(j*EPS) points"}},
      {&R::nodes,
       {"nodes", Kind::choice, words_of<rules::Nodes>(), "The interpolation nodes; the paper's are equispaced",
        "lobatto"}},
      {&R::grading, {"grading", Kind::constant, "Q", "cfcc: piece j ends where g has made (j/n)^Q of its change"}},
      {&R::first_panel,
       {"first_panel", Kind::choice, words_of<rules::FirstPanel>(),
        "cfcc: the rule on the piece at the singular end (default zero)"}},
      {&R::plain_below,
       {"plain_below", Kind::constant, "T",
        "cfcc: plain Clenshaw-Curtis where kappa*half-length < T (default 0; the paper's is 1)"}},
  };
}

Settings<CheckOptions> check_settings() {
  using C = CheckOptions;
  return {
      {&C::tol, {"tol", Kind::tolerance, "T", "A value passes if its relative error is at most T", "1e-10"}},
      {&C::abs_tol, {"abs_tol", Kind::tolerance, "T", "It also passes if its absolute error is at most T", "0"}},
  };
}

/// Each list is a grid.
Settings<VerifyOptions> verify_settings() {
  using V = VerifyOptions;
  const auto grid = [](const char* name, const char* help) {
    return Setting<V>{{name, Kind::constants, "LIST", help}};
  };
  return {
      {&V::large, {"large", Kind::flag, "", "Longer and finer built-in grids"}},
      {&V::amplitude, {"amplitude", Kind::formula, "EXPR", "Your own f, in the place of the built-in problems"}},
      {&V::phase, {"phase", Kind::formula, "EXPR", "Your own g (default x)"}},
      {&V::from, {"from", Kind::constant, "A", "The lower limit, and the singular end (default 0)"}},
      {&V::to, {"to", Kind::constant, "B", "The upper limit (default 1)"}},
      Setting<V>{{"kernel", Kind::text, "exp", "The claims are about exp(i*t) only"}},
      Setting<V>{param_option()},
      grid("kappa", "The values of kappa: 1e2,1e4 or linspace(10,100,10) or logspace(2,7,6)"),
      grid("n", "Intervals of the Filon mesh; in theorem-2.1, panels"),
      grid("m", "The degree of a panel; in theorem-4.5, the Gauss points"),
      grid("s", "Pieces of the Gauss mesh"),
      grid("mu", "The index of the singularity (default: found from f)"),
      grid("gamma", "The ratio of the Gauss mesh"),
      grid("epsilon", "Gauss piece j has ceil(j*epsilon) points"),
      {&V::nodes,
       {"nodes", Kind::choice, words_of<rules::Nodes>(),
        "The interpolation nodes (default equispaced, as in the paper)"}},
  };
}

}  // namespace

Options common_options() {
  constexpr long most_threads = 1024;
  return {{"threads", Kind::integer, "N", "Results to compute at once (default: all cores)", "", 1, most_threads},
          {"time_limit", Kind::seconds, "SECONDS", "For each result", "60"}};
}

Options file_options() {
  return {
      {"inputs", Kind::choice, "exact|double", "With double, kappa, limits and parameters mean their nearest doubles"},
      {"columns", Kind::text, "NAMES", "Names the columns of a file without a header: kappa,re,im"},
      {"decimal", Kind::choice, "point|comma", "The decimal mark, if the file leaves 1.234 or 1,234 in doubt"},
      {"encoding", Kind::text, "NAME", "For a file that is neither Unicode nor Windows-1252, such as CP1251"},
  };
}

Option points_option() {
  return {"points", Kind::constants, "LIST", "Exact points at which to cut the range, if a refusal asks for them"};
}

Options problem_options() { return options_of(problem_settings()); }
Options integrate_options() { return options_of(integrate_settings()); }
Options rule_parameters() { return options_of(parameter_settings()); }
Options rule_options() { return concatenated({options_of(rule_settings()), rule_parameters()}); }
Options check_options() { return options_of(check_settings()); }
Options verify_options() { return options_of(verify_settings()); }

Problem read_problem(const Arguments& arguments) {
  static_cast<void>(arguments.parameters());
  if (arguments.has("phase") && !arguments.has("kappa")) {
    throw InputError{"`phase` needs `kappa`: the integrand is f(x)*K(kappa*g(x)); kappa is 1 if g is the whole phase"};
  }
  if (arguments.has("kernel") && !arguments.has("kappa")) throw InputError{"`kernel` needs `kappa`, the frequency"};
  if (!arguments.has("amplitude"))
    throw InputError{"the amplitude is missing; give `amplitude`, such as 'exp(x)' or 1"};
  Problem problem = read_all(problem_settings(), arguments);
  if (arguments.has("points")) arguments.read("points", problem.points);
  return problem;
}

Problem at_kappa(Problem problem, const Expression& kappa) {
  problem.kappa = kappa;
  detail::validate(problem);
  return problem;
}

std::size_t read_threads(const Arguments& arguments) {
  return arguments.has("threads") ? arguments.get<std::size_t>("threads") : detail::available_threads();
}

IntegrateRequest read_integrate(const Arguments& arguments) {
  return {read_all(integrate_settings(), arguments), arguments.text("abs_tol").value_or(""),
          arguments.get<std::string>("round")};
}

RuleOptions read_rule(const Arguments& arguments) {
  const RuleOptions options = read_all(rule_settings(), arguments);
  const bool is_automatic = options.method == rules::Method::automatic;
  if (!is_automatic && options.tol) throw InputError{"the tolerance `tol` belongs to the rule auto"};
  for (const Option& parameter : is_automatic ? rule_parameters() : Options{}) {
    if (arguments.text(parameter.name).value_or(parameter.fallback) == parameter.fallback) continue;
    throw InputError{"auto chooses its own parameters, so it takes no " + arguments.spelt(parameter.name)};
  }
  return read_all(parameter_settings(), arguments, options);
}

CheckOptions read_check(const Arguments& arguments) { return read_all(check_settings(), arguments); }

VerifyOptions read_verify(const Arguments& arguments) {
  static_cast<void>(arguments.parameters());
  if (arguments.text("kernel").value_or("exp") != "exp") throw InputError{"the claims are about `kernel` exp only"};
  VerifyOptions options = read_all(verify_settings(), arguments);
  options.threads = read_threads(arguments);
  for (const Option& grid : verify_options()) {
    if (grid.kind == Kind::constants && arguments.has(grid.name)) arguments.read(grid.name, options.grids[grid.name]);
  }
  return options;
}

}  // namespace oscquad::request
