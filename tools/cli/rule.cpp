#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <oscquad/audit.hpp>
#include <oscquad/decimal.hpp>
#include <oscquad/rule.hpp>

#include "error_fields.hpp"
#include "rule_auto.hpp"
#include "rule_options.hpp"

namespace oscquad::cli {
namespace {

std::vector<Field> parameter_fields(const rules::Parameters<double>& used) {
  const auto count = [](const std::optional<int>& x) { return x ? Value{long{*x}} : Value{}; };
  const auto real = [](const std::optional<double>& x) { return x ? Value{*x} : Value{}; };
  const bool singular = used.form == rules::Form::singular;
  // A σ past the range of double is left out.
  const bool has_sigma = used.sigma && std::isfinite(*used.sigma);
  return {{"form", name_of(used.form)},
          {"n", count(used.n)},
          {"m", count(used.m)},
          {"s", count(used.s)},
          {"gauss_points", count(used.gauss_points)},
          {"mu", real(used.mu)},
          {"stationary_order", singular ? count(used.stationary_order) : Value{}},
          {"sigma", has_sigma ? real(used.sigma) : Value{}},
          {"gamma", real(used.gamma)},
          {"epsilon", real(used.epsilon)},
          {"grading", real(used.grading)},
          {"first_panel", used.first_panel ? Value{name_of(*used.first_panel)} : Value{}},
          {"plain_below", real(used.plain_below)}};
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
  record.text += fmt::format("  [{}, {}]: {} form, graded to {}", piece.from, piece.to, name_of(piece.parameters.form),
                             graded_end);
  for (const Field& field : parameter_fields(piece.parameters)) {
    record.details.push_back({prefix + field.path, field.value});
    if (const auto* count = std::get_if<long>(&field.value)) record.text += fmt::format(", {} {}", field.path, *count);
    if (const auto* real = std::get_if<double>(&field.value))
      record.text += fmt::format(", {} {:g}", field.path, *real);
  }
  if (piece.parameters.first_panel) record.text += ", first_panel " + name_of(*piece.parameters.first_panel);
  record.text += "\n";
}

void add_errors(Record& record, const Audit& proof) {
  add_error_fields(record, proof);
  record.fields.push_back({"reason", proof.reason.empty() ? Value{} : Value{proof.reason}});
  const bool relative = proof.error.total.is_finite();
  const ErrorBounds& shown = relative ? proof.error : proof.absolute_error;
  record.text += fmt::format("proved {} error <= {} (truncation <= {}, rounding <= {})\n",
                             relative ? "relative" : "absolute", decimal_upper_bound(shown.total),
                             decimal_upper_bound(shown.truncation), decimal_upper_bound(shown.rounding));
  if (proof.reason.empty()) return;
  record.status = Exit::fell_short;
  record.message = "the error is not fully proved: " + proof.reason;
}

Record solve(const Problem& problem, const RuleOptions& options, bool check) {
  const RuleResult result = rule(problem, options);
  const std::string method = name_of(options.method);
  const std::string nodes = name_of(options.nodes);
  Record record;
  record.fields = {
      {"re", result.text.re},      {"im", result.text.im},      {"evaluations", result.evaluations},
      {"seconds", result.seconds}, {"parameters/rule", method}, {"parameters/precision", to_string(options.precision)},
      {"parameters/nodes", nodes}};
  for (Field& field : shared_parameters(result.pieces)) record.fields.push_back(std::move(field));
  const bool negative = result.text.im.starts_with('-');
  record.text =
      fmt::format("{} {} {}*i\n", result.text.re, negative ? '-' : '+', result.text.im.substr(negative ? 1 : 0));
  if (check) add_errors(record, audit(result, options.time_limit - result.seconds));
  record.text += fmt::format("{}, precision {}, {} nodes: {} evaluations in {:.2g} s\n", method,
                             to_string(options.precision), nodes, result.evaluations, result.seconds);
  for (std::size_t k = 0; k < result.pieces.size(); ++k) add_piece(record, result.pieces[k], k);
  return record;
}

Exit run_rule_command(const Arguments& arguments) {
  if (!arguments.has("NAME")) throw InputError{"the rule's name is missing: auto, cmfp, cmfe, fcc or cfcc"};
  const Problems problems{arguments};
  const RuleOptions options = read_rule_options(arguments, problems);
  if (options.method == rules::Method::automatic) return run_automatic(arguments, problems, options);
  const bool check = !arguments.has("--no-check");
  return problems.solve_each([&](const Problem& problem) { return solve(problem, options, check); });
}

}  // namespace

Command rule_command() {
  return {
      .name = "rule",
      .summary = "The value of the automatic rule or one of Ma & Xu's, and its proved error",
      .options = with_rule_options({
          {"NAME", "auto|cmfp|cmfe|fcc|cfcc",
           "Adaptive; Filon of polynomial or exponential order; Filon-Clenshaw-Curtis, single or composite"},
          {"--precision", "double|quad|DIGITS", "The arithmetic (default double)"},
          {"--tol", "T", "auto: the relative tolerance (default 4096 epsilons, about 1e-12 in double)"},
          {"--no-check", "", "Leave out the proved error"},
      }),
      .examples = {"oscquad rule auto -f 'log(x)' -g 'cos(x)' -k 1e5 --to 10 --tol 1e-10",
                   "oscquad rule cmfe -f 'x^(-1/2)' -g 'x^2' -k 1e7 --precision quad",
                   "oscquad rule cmfp -f 'exp(x)' -k 'logspace(2,7,6)' -n 5 -m 4 --nodes equispaced --csv",
                   "oscquad rule cmfe -f '1/(1+x)' -g 'cos(x)' -k 1e4 --to 10 --json"},
      .run = run_rule_command,
  };
}

}  // namespace oscquad::cli
