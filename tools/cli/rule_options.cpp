#include "rule_options.hpp"

#include <limits>

namespace oscquad::cli {
namespace {

template <class Enum>
std::optional<Enum> read_choice(const Arguments& arguments, const char* option) {
  const auto index = arguments.choice(option, detail::names_of(Enum{}));
  return index ? std::optional{static_cast<Enum>(*index)} : std::nullopt;
}

Precision read_precision(const Arguments& arguments) {
  try {
    return arguments.text("--precision").value_or("double");
  } catch (const InputError& error) {
    throw InputError{std::string{"--precision: "} + error.what()};
  }
}

std::vector<Option> parameter_options() {
  return {
      {"--form", "smooth|singular", "The form of the rule (default: what each piece of the range needs)"},
      {"-n", "N", "Intervals of the Filon mesh (M of cfcc)"},
      {"-m", "M", "The degree of a panel (N of fcc and cfcc; not for cmfe)"},
      {"-s", "S", "Pieces of the Gauss mesh at a singular end"},
      {"--gauss-points", "M", "cmfp: points on each Gauss piece"},
      {"--mu", "MU", "f grows like distance^MU at the singular end (default: found from f)"},
      {"--stationary-order", "R", "g' vanishes like distance^R there (default: found from g)"},
      {"--gamma", "GAMMA", "cmfe: the ratio of the Gauss mesh"},
      {"--epsilon", "EPS", "cmfe: Gauss piece j has ceil(j*EPS) points"},
      {"--nodes", "lobatto|equispaced", "The interpolation nodes (default lobatto; the paper's are equispaced)"},
      {"--grading", "Q", "cfcc: piece j ends where g has made (j/n)^Q of its change"},
      {"--first-panel", "zero|linear", "cfcc: the rule on the piece at the singular end (default zero)"},
      {"--plain-below", "T", "cfcc: plain Clenshaw-Curtis where kappa*half-length < T (default 0; the paper's is 1)"},
  };
}

}  // namespace

std::vector<Option> with_rule_options(std::vector<Option> own) {
  const std::vector<Option> parameters = parameter_options();
  own.insert(own.end(), parameters.begin(), parameters.end());
  return with_problem_options(own);
}

RuleOptions read_rule_options(const Arguments& arguments, const Problems& problems) {
  // The library knows each parameter's true range.
  const auto count = [&](const char* option) -> std::optional<int> {
    const auto value = arguments.integer(option, 0, std::numeric_limits<int>::max());
    return value ? std::optional{static_cast<int>(*value)} : std::nullopt;
  };
  const auto method = read_choice<rules::Method>(arguments, "NAME");
  if (!method) throw InputError{"the rule's name is missing: auto, cmfp, cmfe, fcc or cfcc"};
  if (*method != rules::Method::automatic && arguments.has("--tol")) throw InputError{"--tol belongs to the rule auto"};
  for (const Option& option : parameter_options()) {
    if (*method != rules::Method::automatic || !arguments.has(option.names)) continue;
    throw InputError{"auto chooses its own parameters, so it takes no " + option.names};
  }
  return {.method = *method,
          .precision = read_precision(arguments),
          .tol = problems.expression("--tol"),
          .nodes = read_choice<rules::Nodes>(arguments, "--nodes").value_or(RuleOptions{}.nodes),
          .form = read_choice<rules::Form>(arguments, "--form"),
          .n = count("-n"),
          .m = count("-m"),
          .s = count("-s"),
          .gauss_points = count("--gauss-points"),
          .stationary_order = count("--stationary-order"),
          .mu = problems.expression("--mu"),
          .gamma = problems.expression("--gamma"),
          .epsilon = problems.expression("--epsilon"),
          .grading = problems.expression("--grading"),
          .first_panel = read_choice<rules::FirstPanel>(arguments, "--first-panel"),
          .plain_below = problems.expression("--plain-below"),
          .time_limit = arguments.time_limit()};
}

}  // namespace oscquad::cli
