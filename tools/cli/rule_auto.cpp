#include "rule_auto.hpp"

#include <fmt/format.h>

#include <array>
#include <oscquad/audit.hpp>
#include <oscquad/decimal.hpp>
#include <oscquad/rule.hpp>

#include "error_fields.hpp"
#include "rule_sweep.hpp"

namespace oscquad::cli {
namespace {

using rules::AutomaticStatus;

std::string two_digits(const Mpfr& x) {
  std::array<char, 40> text{};
  mpfr_snprintf(text.data(), text.size(), "%.2Rg", x.raw());
  return text.data();
}

/// Why the result falls short by the rule's own account; empty if it does not.
std::string shortfall(const Convergence& convergence) {
  if (convergence.status == AutomaticStatus::converged) return "";
  if (convergence.status == AutomaticStatus::evaluation_limit)
    return "the tolerance was missed at the limit on evaluations";
  return "the tolerance was missed because of rounding; raise --precision or --tol";
}

/// Adds the proved error, and returns what it shows to be wrong.
std::string add_proof(Record& record, const RuleResult& result, double time_limit) {
  const Audit proof = audit(result, time_limit - result.seconds);
  add_error_fields(record, proof);
  const bool relative = proof.error.total.is_finite();
  record.text += fmt::format("proved {} error <= {}\n", relative ? "relative" : "absolute",
                             decimal_upper_bound(relative ? proof.error.total : proof.absolute_error.total));
  if (!proof.reason.empty()) return "the error is not fully proved: " + proof.reason;
  Ball tolerance;
  arf_set_mpfr(arb_midref(tolerance.raw()), result.convergence.value().tol.raw());
  return proof.error.total > tolerance ? "the proved error exceeds the tolerance, though the estimate meets it" : "";
}

Record record_of(const RuleResult& result, const RuleOptions& options, bool check) {
  const std::string precision = to_string(options.precision);
  const Convergence& convergence = result.convergence.value();
  Record record;
  record.fields = {{"re", result.text.re},
                   {"im", result.text.im},
                   {"evaluations", result.evaluations},
                   {"seconds", result.seconds},
                   {"parameters/rule", std::string{"auto"}},
                   {"parameters/precision", precision},
                   {"parameters/tol", two_digits(convergence.tol)},
                   {"status", name_of(convergence.status)},
                   {"error_estimate", two_digits(convergence.error_estimate)},
                   {"absolute_error_estimate", two_digits(convergence.absolute_error_estimate)}};
  const bool negative = result.text.im.starts_with('-');
  const bool relative = Scalar<Mpfr>::is_finite(convergence.error_estimate);
  record.text = fmt::format("{} {} {}*i\nestimated {} error {} (not proved)\n", result.text.re, negative ? '-' : '+',
                            result.text.im.substr(negative ? 1 : 0), relative ? "relative" : "absolute",
                            two_digits(relative ? convergence.error_estimate : convergence.absolute_error_estimate));
  const std::string disproof = check ? add_proof(record, result, options.time_limit) : "";
  record.message = convergence.status == AutomaticStatus::converged ? disproof : shortfall(convergence);
  record.fields.push_back({"reason", record.message.empty() ? Value{} : Value{record.message}});
  if (!record.message.empty()) record.status = Exit::fell_short;
  record.text += fmt::format("auto, precision {}, tolerance {}: {} evaluations in {:.2g} s\n", precision,
                             two_digits(convergence.tol), result.evaluations, result.seconds);
  return record;
}

}  // namespace

Exit run_automatic(const Arguments& arguments, const Problems& problems, const RuleOptions& options) {
  const bool check = !arguments.has("--no-check");
  const std::optional<detail::AutomaticSweep> sweep = plan_sweep(problems, options);
  if (sweep && !check) return write_sweep(*sweep, problems.kappas(), arguments);
  return problems.solve_each_index([&](std::size_t index) {
    return record_of(sweep ? sweep->result(index) : rule(problems.at(index), options), options, check);
  });
}

}  // namespace oscquad::cli
