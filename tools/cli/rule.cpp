#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <limits>
#include <oscquad/audit.hpp>
#include <oscquad/decimal.hpp>
#include <oscquad/rule.hpp>

#include "problem_options.hpp"

namespace oscquad::cli {
namespace {

// In the order of the enumerations.
const std::vector<std::string> method_names{"cmfp", "cmfe"};
const std::vector<std::string> form_names{"smooth", "singular"};
const std::vector<std::string> node_names{"lobatto", "equispaced"};

template <class Enum>
std::optional<Enum> read_choice(const Arguments& arguments, const char* option, const std::vector<std::string>& names) {
  const auto index = arguments.choice(option, names);
  return index ? std::optional{static_cast<Enum>(*index)} : std::nullopt;
}

template <class Enum>
std::string name_of(Enum value, const std::vector<std::string>& names) {
  return names.at(static_cast<std::size_t>(value));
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

RuleOptions read_options(const Arguments& arguments, const Problems& problems) {
  // The library knows each parameter's true range.
  const auto count = [&](const char* option) -> std::optional<int> {
    const auto value = arguments.integer(option, 0, std::numeric_limits<int>::max());
    return value ? std::optional{static_cast<int>(*value)} : std::nullopt;
  };
  const auto method = read_choice<rules::Method>(arguments, "NAME", method_names);
  if (!method) throw InputError{"the rule's name is missing: cmfp or cmfe"};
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
      .time_limit = arguments.time_limit()};
  read_precision(arguments, options);
  return options;
}

std::string precision_name(const RuleOptions& options) {
  if (options.arithmetic == Arithmetic::mpfr) return std::to_string(options.digits);
  return options.arithmetic == Arithmetic::quad ? "quad" : "double";
}

std::vector<Field> parameter_fields(const rules::Parameters<double>& used) {
  const auto count = [](const std::optional<int>& x) { return x ? Value{long{*x}} : Value{}; };
  const auto real = [](const std::optional<double>& x) { return x ? Value{*x} : Value{}; };
  const bool singular = used.form == rules::Form::singular;
  // A σ past the range of double is left out.
  const bool has_sigma = used.sigma && std::isfinite(*used.sigma);
  return {{"form", name_of(used.form, form_names)},
          {"n", count(used.n)},
          {"m", count(used.m)},
          {"s", count(used.s)},
          {"gauss_points", count(used.gauss_points)},
          {"mu", real(used.mu)},
          {"stationary_order", singular ? count(used.stationary_order) : Value{}},
          {"sigma", has_sigma ? real(used.sigma) : Value{}},
          {"gamma", real(used.gamma)},
          {"epsilon", real(used.epsilon)}};
}

/// A parameter has a value here if all the pieces that use it agree.
std::vector<Field> shared_parameters(const std::vector<RulePiece>& pieces) {
  std::vector<Field> shared = parameter_fields({});
  for (std::size_t k = 0; k < shared.size(); ++k) {
    std::vector<Value> values;
    for (const RulePiece& piece : pieces) {
      const Value value = parameter_fields(piece.parameters)[k].value;
      if (value != Value{} && std::ranges::find(values, value) == values.end()) values.push_back(value);
    }
    shared[k] = {"parameters/" + shared[k].path, values.size() == 1 ? values.front() : Value{}};
  }
  return shared;
}

void add_piece(Record& record, const RulePiece& piece, std::size_t index) {
  const std::string prefix = fmt::format("parameters/pieces/{}/", index);
  const std::string& graded_end = piece.parameters.end == rules::End::from ? piece.from : piece.to;
  record.details.insert(record.details.end(), {{prefix + "from", piece.from},
                                               {prefix + "to", piece.to},
                                               {prefix + "graded_end", graded_end},
                                               {prefix + "evaluations", piece.evaluations}});
  record.text += fmt::format("  [{}, {}]: {} form, graded to {}", piece.from, piece.to,
                             name_of(piece.parameters.form, form_names), graded_end);
  for (const Field& field : parameter_fields(piece.parameters)) {
    record.details.push_back({prefix + field.path, field.value});
    if (const auto* count = std::get_if<long>(&field.value)) record.text += fmt::format(", {} {}", field.path, *count);
    if (const auto* real = std::get_if<double>(&field.value))
      record.text += fmt::format(", {} {:g}", field.path, *real);
  }
  record.text += "\n";
}

std::string bound_text(const Ball& bound) { return bound.is_finite() ? decimal_upper_bound(bound) : "inf"; }

void add_errors(Record& record, const Audit& proof) {
  for (const auto& [name, bounds] : {std::pair{"error", &proof.relative}, {"absolute_error", &proof.absolute}}) {
    record.fields.insert(record.fields.end(), {{fmt::format("{}/total", name), bound_text(bounds->total)},
                                               {fmt::format("{}/truncation", name), bound_text(bounds->truncation)},
                                               {fmt::format("{}/rounding", name), bound_text(bounds->rounding)}});
  }
  record.fields.push_back({"reason", proof.reason.empty() ? Value{} : Value{proof.reason}});
  const bool relative = proof.relative.total.is_finite();
  const ErrorBounds& shown = relative ? proof.relative : proof.absolute;
  record.text +=
      fmt::format("proved {} error <= {} (truncation <= {}, rounding <= {})\n", relative ? "relative" : "absolute",
                  bound_text(shown.total), bound_text(shown.truncation), bound_text(shown.rounding));
  if (proof.reason.empty()) return;
  record.status = Exit::fell_short;
  record.message = "the error is not fully proved: " + proof.reason;
}

Record solve(const Problem& problem, const RuleOptions& options, bool check) {
  const RuleResult result = run_rule(problem, options);
  const std::string method = name_of(options.method, method_names);
  const std::string nodes = name_of(options.nodes, node_names);
  Record record;
  record.fields = {
      {"re", result.text.re},      {"im", result.text.im},      {"evaluations", result.evaluations},
      {"seconds", result.seconds}, {"parameters/rule", method}, {"parameters/precision", precision_name(options)},
      {"parameters/nodes", nodes}};
  for (Field& field : shared_parameters(result.pieces)) record.fields.push_back(std::move(field));
  const bool negative = result.text.im.starts_with('-');
  record.text =
      fmt::format("{} {} {}*i\n", result.text.re, negative ? '-' : '+', result.text.im.substr(negative ? 1 : 0));
  if (check) add_errors(record, audit(result, options.time_limit - result.seconds));
  record.text += fmt::format("{}, precision {}, {} nodes: {} evaluations in {:.2g} s\n", method,
                             precision_name(options), nodes, result.evaluations, result.seconds);
  for (std::size_t k = 0; k < result.pieces.size(); ++k) add_piece(record, result.pieces[k], k);
  return record;
}

Exit run(const Arguments& arguments) {
  const Problems problems{arguments};
  const RuleOptions options = read_options(arguments, problems);
  const bool check = !arguments.has("--no-check");
  return problems.solve_each([&](const Problem& problem) { return solve(problem, options, check); });
}

}  // namespace

Command rule_command() {
  return {
      .name = "rule",
      .summary = "The value of one of Ma & Xu's quadrature rules, and its proved error",
      .options = with_problem_options({
          {"NAME", "cmfp|cmfe", "The composite Filon rule of polynomial or of exponential order"},
          {"--precision", "double|quad|DIGITS", "The arithmetic (default double)"},
          {"--form", "smooth|singular", "The form of the rule (default: what each piece of the range needs)"},
          {"-n", "N", "Intervals of the Filon mesh"},
          {"-m", "M", "cmfp: the degree of a panel"},
          {"-s", "S", "Pieces of the Gauss mesh at a singular end"},
          {"--gauss-points", "M", "cmfp: points on each Gauss piece"},
          {"--mu", "MU", "f grows like distance^MU at the singular end (default: found from f)"},
          {"--stationary-order", "R", "g' vanishes like distance^R there (default: found from g)"},
          {"--gamma", "GAMMA", "cmfe: the ratio of the Gauss mesh"},
          {"--epsilon", "EPS", "cmfe: Gauss piece j has ceil(j*EPS) points"},
          {"--nodes", "lobatto|equispaced", "The interpolation nodes (default lobatto; the paper's are equispaced)"},
          {"--no-check", "", "Leave out the proved error"},
      }),
      .examples = {"oscquad rule cmfe -f 'x^(-1/2)' -g 'x^2' -k 1e7 --precision quad",
                   "oscquad rule cmfp -f 'exp(x)' -k 'logspace(2,7,6)' -n 5 -m 4 --nodes equispaced --csv",
                   "oscquad rule cmfe -f '1/(1+x)' -g 'cos(x)' -k 1e4 --to 10 --json"},
      .run = run,
  };
}

}  // namespace oscquad::cli
