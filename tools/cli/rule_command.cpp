#include <fmt/format.h>

#include <cmath>
#include <oscquad/decimal.hpp>

#include "problem_list.hpp"
#include "sweep_lines.hpp"

namespace oscquad::cli {
namespace {

using detail::name_of;

std::string estimate_text(const Mpfr& x) { return request::significant(x, front_end().digits.error_estimate); }

std::string estimate_line(const Convergence& convergence) {
  const bool relative = Scalar<Mpfr>::is_finite(convergence.error_estimate);
  return fmt::format("estimated {} error {} (not proved)\n", relative ? "relative" : "absolute",
                     estimate_text(relative ? convergence.error_estimate : convergence.absolute_error_estimate));
}

std::string proof_line(const Audit& proof, bool has_parts) {
  const bool relative = proof.error.total.is_finite();
  const ErrorBounds& shown = relative ? proof.error : proof.absolute_error;
  const std::string parts = fmt::format(" (truncation <= {}, rounding <= {})", decimal_upper_bound(shown.truncation),
                                        decimal_upper_bound(shown.rounding));
  return fmt::format("proved {} error <= {}{}\n", relative ? "relative" : "absolute", decimal_upper_bound(shown.total),
                     has_parts ? parts : "");
}

std::string a_priori_line(const APrioriBound& bound) {
  if (!bound.reason.empty()) return "no a-priori bound: " + front_end().worded(bound.reason) + "\n";
  const bool relative = bound.relative.is_finite();
  return fmt::format("a-priori {} truncation <= {} ({})\n", relative ? "relative" : "absolute",
                     decimal_upper_bound(relative ? bound.relative : bound.absolute), bound.source);
}

std::string piece_line(const RulePiece& piece) {
  std::string line = fmt::format("  [{}, {}]: {} form, graded to {}", piece.from, piece.to,
                                 name_of(piece.parameters.form), request::graded_end(piece));
  for (const request::Field& field : request::parameter_fields(piece.parameters)) {
    const auto* real = std::get_if<double>(&field.value);
    if (real != nullptr && std::isfinite(*real)) line += fmt::format(", {} {:g}", field.name, *real);
    if (const auto* count = std::get_if<long>(&field.value)) line += fmt::format(", {} {}", field.name, *count);
  }
  if (piece.parameters.first_panel) line += ", first_panel " + name_of(*piece.parameters.first_panel);
  return line + "\n";
}

Record rule_record(const request::AuditedRule& rule, const RuleOptions& options) {
  const RuleResult& result = rule.result;
  const std::optional<Convergence>& convergence = result.convergence;
  const bool negative = result.text.im.starts_with('-');
  std::string text =
      fmt::format("{} {} {}*i\n", result.text.re, negative ? '-' : '+', result.text.im.substr(negative ? 1 : 0));
  if (convergence) text += estimate_line(*convergence);
  if (rule.proof) text += proof_line(*rule.proof, !convergence);
  if (rule.a_priori) text += a_priori_line(*rule.a_priori);
  text += fmt::format("{}, precision {}, {}: {} evaluations in {:.2g} s\n", name_of(options.method),
                      to_string(options.precision),
                      convergence ? "tolerance " + estimate_text(convergence->tol) : name_of(options.nodes) + " nodes",
                      result.evaluations, result.seconds);
  for (const RulePiece& piece : result.pieces) text += piece_line(piece);
  const std::string message = request::shortfall(rule);
  return {request::rule_fields(rule, options, front_end().digits), text, message,
          message.empty() ? Exit::success : Exit::fell_short};
}

Exit run_rule(const Arguments& arguments) {
  if (!arguments.has("name")) {
    throw InputError{"the rule's name is missing: one of " + joined(detail::names_of(rules::Method{}), ", ")};
  }
  const ProblemList problems{arguments};
  const RuleOptions options = request::read_rule(arguments);
  const bool with_proof = !arguments.has("no_check");
  // A shorter list does not repay a plan.
  constexpr std::size_t shortest_sweep = 32;
  const bool may_sweep = options.method == rules::Method::automatic && problems.size() >= shortest_sweep;
  const auto sweep =
      may_sweep ? detail::AutomaticSweep::plan(problems.at(0), problems.kappas(), options) : std::nullopt;
  if (sweep && !with_proof) return write_sweep(*sweep, problems.kappas(), options, arguments);
  Progress progress{"results", problems.size()};
  return problems.solve_each(progress, [&](std::size_t index) {
    RuleResult result = sweep ? sweep->result(index) : rule(problems.at(index), options);
    return rule_record(request::audited(std::move(result), options, with_proof), options);
  });
}

}  // namespace

Command rule_command() {
  return {
      .name = "rule",
      .summary = "The value of the automatic rule or one of Ma & Xu's, and its proved error",
      .options = request::concatenated({request::problem_options(), request::rule_options()}),
      .examples = {"oscquad rule auto -f 'log(x)' -g 'cos(x)' -k 1e5 --to 10 --tol 1e-10",
                   "oscquad rule cmfe -f 'x^(-1/2)' -g 'x^2' -k 1e7 --precision quad",
                   "oscquad rule cmfp -f 'exp(x)' -k 'logspace(2,7,6)' -n 5 -m 4 --nodes equispaced --csv",
                   "oscquad rule cmfe -f '1/(1+x)' -g 'cos(x)' -k 1e4 --to 10 --json"},
      .run = run_rule,
  };
}

}  // namespace oscquad::cli
