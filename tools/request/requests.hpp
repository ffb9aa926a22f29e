#pragma once
// The options of each kind of request, and how they become the library's arguments.

#include <cstddef>
#include <oscquad/check.hpp>
#include <oscquad/integrate.hpp>
#include <oscquad/rule.hpp>
#include <oscquad/verify.hpp>
#include <string>

#include "request/arguments.hpp"

namespace oscquad::request {

/// A request takes the first two of these groups and its own. That of `verify` states its problem itself.
[[nodiscard]] Options problem_options();
[[nodiscard]] Options common_options();
[[nodiscard]] Options integrate_options();
[[nodiscard]] Options rule_options();
[[nodiscard]] Options check_options();
[[nodiscard]] Options verify_options();
/// The part of the options of `rule` that only the paper's rules take.
[[nodiscard]] Options rule_parameters();
/// A part of the problem that not every request takes.
[[nodiscard]] Option points_option();
/// For reading a file of rows.
[[nodiscard]] Options file_options();

/// All of the problem but kappa, which may be a list: see `at_kappa`.
[[nodiscard]] Problem read_problem(const Arguments& arguments);
/// Throws InputError unless the result is a valid problem.
[[nodiscard]] Problem at_kappa(Problem problem, const Expression& kappa);
[[nodiscard]] std::size_t read_threads(const Arguments& arguments);

struct IntegrateRequest {
  IntegrateOptions goal;
  /// These two are as typed, and empty without the option.
  std::string abs_tol;
  std::string rounding;
};

[[nodiscard]] IntegrateRequest read_integrate(const Arguments& arguments);
[[nodiscard]] RuleOptions read_rule(const Arguments& arguments);
[[nodiscard]] CheckOptions read_check(const Arguments& arguments);
[[nodiscard]] VerifyOptions read_verify(const Arguments& arguments);

}  // namespace oscquad::request
