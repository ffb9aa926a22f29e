// The extension oscquad._core. It exchanges only built-in values and buffers; _core.pyi describes them.

#include <pybind11/pybind11.h>

#include <algorithm>
#include <cmath>
#include <oscquad/rounding.hpp>
#include <oscquad/sweep.hpp>
#include <span>

#include "ball/refusal.hpp"
#include "expression/constant.hpp"
#include "parallel/ordered_map.hpp"
#include "python/core/replies.hpp"
#include "python/core/request.hpp"
#include "python/core/signals.hpp"

namespace oscquad::python {
namespace {

/// solve(0), ..., solve(count - 1), without the GIL and on the threads that the request allows.
template <class Solve>
auto solve_each(const Request& request, std::size_t count, const Solve& solve) {
  std::vector<decltype(solve(count))> results(count);
  const std::size_t threads = std::min(request.get<std::size_t>("threads"), count);
  const auto job = [&](std::size_t k) -> detail::Delivery {
    detail::InterruptScope::check();
    results[k] = solve(k);
    return [] {};
  };
  run_without_gil([&] { detail::run_in_order(count, threads, job); }, threads > 1);
  return results;
}

void validate_problem(const py::dict& fields) { problem_of(Request{fields}); }

py::list integrate_each(const py::dict& fields, const py::list& kappas) {
  const Request request{fields};
  const std::vector<Problem> problems = problems_of(request, kappas);
  const IntegrateOptions goal{.digits = request.get<long>("digits"),
                              .abs_tol = request.formula("abs_tol").value(),
                              .time_limit = request.get<double>("time_limit"),
                              .explain = request.get<bool>("explain")};
  return list_of(solve_each(request, problems.size(), [&](std::size_t k) { return integrate(problems[k], goal); }),
                 [&](const Enclosure& result) { return enclosure_reply(result, goal.digits, goal.explain); });
}

py::list round_each(const py::dict& fields, const py::list& kappas) {
  const Request request{fields};
  const std::vector<Problem> problems = problems_of(request, kappas);
  const Precision precision{text_of(request.at("precision"))};
  const auto time_limit = request.get<double>("time_limit");
  const auto solve = [&](std::size_t k) {
    const detail::Deadline deadline{time_limit};
    const Rounded value = rounded(problems[k], precision, time_limit);
    const double time_left = time_limit - deadline.elapsed();
    const bool may_diverge = value.re.empty() && value.im.empty() && time_left > 0;
    return std::pair{value, may_diverge && integrate(problems[k], {.digits = 1, .time_limit = time_left}).diverges};
  };
  return list_of(solve_each(request, problems.size(), solve), [](const std::pair<Rounded, bool>& result) {
    const auto& [value, diverges] = result;
    return record({{"real", value.re}, {"imag", value.im}, {"reason", reworded(value.reason)}, {"diverges", diverges}});
  });
}

py::list rule_each(const py::dict& fields, const py::list& kappas) {
  using Audited = std::pair<RuleResult, std::optional<Audit>>;
  const Request request{fields};
  const std::vector<Problem> problems = problems_of(request, kappas);
  const RuleOptions options = rule_options_of(request);
  const auto prove = request.get<bool>("check");
  const auto solve = [&](std::size_t k) {
    Audited result{oscquad::rule(problems[k], options), std::nullopt};
    if (prove) result.second = audit(result.first, options.time_limit - result.first.seconds);
    return result;
  };
  return list_of(solve_each(request, problems.size(), solve),
                 [](const Audited& result) { return rule_reply(result.first, result.second); });
}

py::list rule_each_with_callables(const py::dict& fields, const py::list& kappas) {
  const Request request{fields};
  const RuleOptions options = rule_options_of(request);
  const Callables callables = callables_of(request);
  const auto end = static_cast<rules::End>(request.has("end") ? request.index_among("end", {"from", "to"}) : 0);
  return list_of(problems_of(request, kappas), [&](const Problem& problem) {
    RuleResult result;
    run_with_gil([&] { result = rule(problem, callables, options, end); });
    return rule_reply(result, std::nullopt);
  });
}

/// The package makes each array contiguous, and of the type that is asked for here.
template <class T>
std::span<T> span_of(const py::buffer_info& array) {
  return {static_cast<T*>(array.ptr), static_cast<std::size_t>(array.size)};
}

std::vector<SweepValue> sweep_callables(const Request& request, std::span<const double> kappas,
                                        const SweepOptions& options) {
  const Problem problem = problem_of(request);
  const Callables callables = callables_of(request);
  const auto time_limit = request.get<double>("time_limit");
  std::optional<rules::SweepPlan> plan;
  run_with_gil([&] {
    plan = plan_sweep(problem, callables, std::ranges::min(kappas), std::ranges::max(kappas), options, time_limit);
  });
  std::vector<SweepValue> values;
  run_without_gil([&] { values = plan.value().apply(kappas); });
  return values;
}

void sweep_into(const py::dict& fields, const py::buffer& kappas, const py::buffer& values, const py::buffer& errors,
                const py::buffer& converged) {
  const Request request{fields};
  const std::array arrays{kappas.request(), values.request(true), errors.request(true), converged.request(true)};
  const auto inputs = span_of<const double>(arrays[0]);
  SweepOptions options;
  if (request.has("tol")) options.tol = request.get<double>("tol");
  std::vector<SweepValue> results;
  if (request.get<bool>("has_callables")) {
    results = sweep_callables(request, inputs, options);
  } else {
    const Problem problem = problem_of(request);
    const auto time_limit = request.get<double>("time_limit");
    run_without_gil([&] { results = sweep(problem, inputs, options, time_limit); });
  }
  std::ranges::transform(results, span_of<std::complex<double>>(arrays[1]).begin(), &SweepValue::value);
  std::ranges::transform(results, span_of<double>(arrays[2]).begin(), &SweepValue::absolute_error_estimate);
  std::ranges::transform(results, span_of<bool>(arrays[3]).begin(), &SweepValue::converged);
}

py::list nearest_doubles(const py::dict& fields, const char* key) {
  return list_of(Request{fields}.formulas(key), [&](const Expression& constant) {
    const bool is_real = !constant->has_x && detail::infinite_sign(constant) == 0 && detail::sign_of(constant);
    if (!is_real) throw InputError{std::string{key} + " must be a finite real constant"};
    return detail::enclose(nearest_double(constant), Ball::default_bits).real().to_double();
  });
}

py::list check_each(const py::dict& fields, const py::list& kappas, const py::list& rows) {
  const Request request{fields};
  const std::vector<Problem> problems = problems_of(request, kappas);
  std::vector<Computed> computed(problems.size());
  std::vector<CheckOptions> options(problems.size(), {.tol = request.formula("tol").value(),
                                                      .abs_tol = request.formula("abs_tol").value(),
                                                      .time_limit = request.get<double>("time_limit")});
  for (std::size_t k = 0; k < problems.size(); ++k) {
    const py::tuple row = rows[k];
    computed[k].value = request.formula("values", row[0]);
    computed[k].printing = request.formula("values", row[1]).value_or(0);
    options[k].error = request.formula("error", row[2]);
  }
  const auto solve = [&](std::size_t k) { return check(problems[k], computed[k], options[k]); };
  return list_of(solve_each(request, problems.size(), solve), judgement_reply);
}

py::list verify_claims(const py::dict& fields, const py::list& claims) {
  const VerifyOptions options = verify_options_of(Request{fields});
  std::vector<std::string> ids;
  for (const py::handle claim : claims) ids.push_back(text_of(claim));
  std::vector<ClaimResult> results;
  run_without_gil([&] { results = verify(ids, options); }, options.threads > 1);
  return list_of(results, claim_reply);
}

bool rectangle_contains(const py::tuple& parts, const py::str& constant) {
  const DecimalComplexBall ball{{text_of(parts[0]), text_of(parts[1])}, {text_of(parts[2]), text_of(parts[3])}};
  const std::string text = constant;
  bool inside = false;
  run_without_gil([&] { inside = contains(ball, text); });
  return inside;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate(std::exception_ptr failure) {
  try {
    if (failure) std::rethrow_exception(failure);
  } catch (const InputError& error) {
    PyErr_SetString(py::module_::import("oscquad").attr("InputError").ptr(), reworded(error.what()).c_str());
  }
}

void define(py::module_& module) {
  py::register_local_exception_translator(translate);
  module.attr("version") = OSCQUAD_VERSION;
  module.def("validate", validate_problem);
  module.def("integrate", integrate_each);
  module.def("rounded", round_each);
  module.def("rule", rule_each);
  module.def("rule_with_callables", rule_each_with_callables);
  module.def("sweep", sweep_into);
  module.def("nearest_doubles", nearest_doubles);
  module.def("check", check_each);
  module.def("verify", verify_claims);
  module.def("list_claims", [] { return list_of(list_claims(), summary_reply); });
  module.def("contains", rectangle_contains);
  module.def("in_binary", [](const std::string& mid, const std::string& rad) { return in_binary({mid, rad}); });
}

}  // namespace
}  // namespace oscquad::python

PYBIND11_MODULE(_core, module) { oscquad::python::define(module); }
