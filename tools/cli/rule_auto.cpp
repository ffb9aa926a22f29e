#include "rule_auto.hpp"

#include <fmt/core.h>

#include <array>
#include <oscquad/audit.hpp>
#include <oscquad/automatic.hpp>
#include <oscquad/decimal.hpp>

#include "bound_text.hpp"
#include "rule_options.hpp"
#include "rule_sweep.hpp"

namespace oscquad::cli {
namespace {

using rules::AutomaticStatus;

std::string status_name(AutomaticStatus status) {
  constexpr std::array names{"converged", "precision_limit", "evaluation_limit", "not_finite"};
  return names.at(static_cast<std::size_t>(status));
}

std::string two_digits(const Mpfr& x) {
  std::array<char, 40> text{};
  mpfr_snprintf(text.data(), text.size(), "%.2Rg", x.raw());
  return text.data();
}

/// Why the result falls short by the rule's own account; empty if it does not.
std::string shortfall(const AutomaticRuleResult& result) {
  if (result.status == AutomaticStatus::converged) return "";
  if (result.status == AutomaticStatus::evaluation_limit) return "the tolerance was missed at the limit on evaluations";
  return "the tolerance was missed because of rounding; raise --precision or --tol";
}

/// Adds the proved error, and returns what it shows to be wrong.
std::string add_proof(Record& record, const AutomaticRuleResult& result, double time_limit) {
  const Audit proof = audit(result, time_limit - result.seconds);
  record.fields.insert(record.fields.end(), {{"error/total", bound_text(proof.relative.total)},
                                             {"absolute_error/total", bound_text(proof.absolute.total)}});
  const bool relative = proof.relative.total.is_finite();
  record.text += fmt::format("proved {} error <= {}\n", relative ? "relative" : "absolute",
                             bound_text(relative ? proof.relative.total : proof.absolute.total));
  if (!proof.reason.empty()) return "the error is not fully proved: " + proof.reason;
  Ball tolerance;
  arf_set_mpfr(arb_midref(tolerance.raw()), result.tolerance.raw());
  return proof.relative.total > tolerance ? "the proved error exceeds the tolerance, though the estimate meets it" : "";
}

Record record_of(const AutomaticRuleResult& result, const AutomaticRuleOptions& options, bool check) {
  const std::string precision = precision_name({.arithmetic = options.arithmetic, .digits = options.digits});
  Record record;
  record.fields = {{"re", result.text.re},
                   {"im", result.text.im},
                   {"evaluations", result.evaluations},
                   {"seconds", result.seconds},
                   {"parameters/rule", std::string{"auto"}},
                   {"parameters/precision", precision},
                   {"parameters/tol", two_digits(result.tolerance)},
                   {"status", status_name(result.status)},
                   {"error_estimate", two_digits(result.error_estimate)},
                   {"absolute_error_estimate", two_digits(result.absolute_error_estimate)}};
  const bool negative = result.text.im.starts_with('-');
  const bool relative = Scalar<Mpfr>::is_finite(result.error_estimate);
  record.text = fmt::format("{} {} {}*i\nestimated {} error {} (not proved)\n", result.text.re, negative ? '-' : '+',
                            result.text.im.substr(negative ? 1 : 0), relative ? "relative" : "absolute",
                            two_digits(relative ? result.error_estimate : result.absolute_error_estimate));
  const std::string disproof = check ? add_proof(record, result, options.time_limit) : "";
  record.message = result.status == AutomaticStatus::converged ? disproof : shortfall(result);
  record.fields.push_back({"reason", record.message.empty() ? Value{} : Value{record.message}});
  if (!record.message.empty()) record.status = Exit::fell_short;
  record.text += fmt::format("auto, precision {}, tolerance {}: {} evaluations in {:.2g} s\n", precision,
                             two_digits(result.tolerance), result.evaluations, result.seconds);
  return record;
}

}  // namespace

Exit run_automatic(const Arguments& arguments) {
  const Problems problems{arguments};
  const AutomaticRuleOptions options = read_automatic_options(arguments, problems);
  const bool check = !arguments.has("--no-check");
  const std::optional<AutomaticSweep> sweep = plan_sweep(problems, options);
  if (sweep && !check) return write_sweep(*sweep, problems.kappas(), arguments);
  return problems.solve_each_index([&](std::size_t index) {
    return record_of(sweep ? sweep->result(index) : run_automatic_rule(problems.at(index), options), options, check);
  });
}

}  // namespace oscquad::cli
