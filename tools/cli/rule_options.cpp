#include "rule_options.hpp"

#include <cctype>
#include <limits>
#include <oscquad/integrate.hpp>

namespace oscquad::cli {
namespace {

// In the order of the enumerations.
const std::vector<std::string> method_names{"cmfp", "cmfe", "fcc", "cfcc"};
const std::vector<std::string> form_names{"smooth", "singular"};
const std::vector<std::string> node_names{"lobatto", "equispaced"};
const std::vector<std::string> first_panel_names{"zero", "linear"};

template <class Enum>
std::optional<Enum> read_choice(const Arguments& arguments, const char* option, const std::vector<std::string>& names) {
  const auto index = arguments.choice(option, names);
  return index ? std::optional{static_cast<Enum>(*index)} : std::nullopt;
}

void read_precision(const Arguments& arguments, RuleOptions& options) {
  const std::string text = arguments.text("--precision").value_or("double");
  if (text == "double") return;
  if (text == "quad") {
    options.arithmetic = Arithmetic::quad;
  } else if (!text.empty() && std::isdigit(static_cast<unsigned char>(text.front())) != 0) {
    options.arithmetic = Arithmetic::mpfr;
    options.digits = arguments.integer("--precision", 3, Goal::max_digits).value();
  } else {
    throw InputError{"--precision takes double, quad or a number of digits"};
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

AutomaticRuleOptions read_automatic_options(const Arguments& arguments, const Problems& problems) {
  for (const Option& option : parameter_options()) {
    if (arguments.has(option.names))
      throw InputError{"auto chooses its own parameters, so it takes no " + option.names};
  }
  RuleOptions common;
  read_precision(arguments, common);
  return {.tolerance = problems.expression("--tol"),
          .arithmetic = common.arithmetic,
          .digits = common.digits,
          .time_limit = arguments.time_limit()};
}

RuleOptions read_rule_options(const Arguments& arguments, const Problems& problems) {
  // The library knows each parameter's true range.
  const auto count = [&](const char* option) -> std::optional<int> {
    const auto value = arguments.integer(option, 0, std::numeric_limits<int>::max());
    return value ? std::optional{static_cast<int>(*value)} : std::nullopt;
  };
  const auto method = read_choice<rules::Method>(arguments, "NAME", method_names);
  if (!method) throw InputError{"the rule's name is missing: cmfp, cmfe, fcc or cfcc"};
  RuleOptions options{
      .method = *method,
      .nodes = read_choice<rules::Nodes>(arguments, "--nodes", node_names).value_or(RuleOptions{}.nodes),
      .form = read_choice<rules::Form>(arguments, "--form", form_names),
      .n = count("-n"),
      .m = count("-m"),
      .s = count("-s"),
      .gauss_points = count("--gauss-points"),
      .stationary_order = count("--stationary-order"),
      .mu = problems.expression("--mu"),
      .gamma = problems.expression("--gamma"),
      .epsilon = problems.expression("--epsilon"),
      .grading = problems.expression("--grading"),
      .first_panel = read_choice<rules::FirstPanel>(arguments, "--first-panel", first_panel_names),
      .plain_below = problems.expression("--plain-below"),
      .time_limit = arguments.time_limit()};
  read_precision(arguments, options);
  return options;
}

std::string precision_name(const RuleOptions& options) {
  if (options.arithmetic == Arithmetic::mpfr) return std::to_string(options.digits);
  return options.arithmetic == Arithmetic::quad ? "quad" : "double";
}

std::string name_of(rules::Method method) { return method_names.at(static_cast<std::size_t>(method)); }
std::string name_of(rules::Form form) { return form_names.at(static_cast<std::size_t>(form)); }
std::string name_of(rules::Nodes nodes) { return node_names.at(static_cast<std::size_t>(nodes)); }
std::string name_of(rules::FirstPanel first_panel) {
  return first_panel_names.at(static_cast<std::size_t>(first_panel));
}

}  // namespace oscquad::cli
