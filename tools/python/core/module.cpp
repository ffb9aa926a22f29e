// The extension oscquad._core. It exchanges only built-in values and buffers; _core.pyi describes them.

#include <pybind11/pybind11.h>

#include <algorithm>
#include <cmath>
#include <oscquad/rounding.hpp>
#include <oscquad/sweep.hpp>
#include <span>

#include "ball/refusal.hpp"
#include "expression/constant.hpp"
#include "expression/vocabulary.hpp"
#include "parallel/ordered_map.hpp"
#include "python/core/callables.hpp"
#include "python/core/own_rule.hpp"
#include "python/core/signals.hpp"
#include "python/core/study.hpp"
#include "python/core/translation.hpp"

namespace oscquad::python {
namespace {

/// A bad kappa late in a list should not cost the work on those before it.
std::vector<Problem> problems_of(const Arguments& arguments) {
  const Problem problem = request::at_kappa(request::read_problem(arguments), 0);
  std::vector<Problem> problems;
  for (const Expression& kappa : arguments.get<std::vector<Expression>>("kappa")) {
    problems.push_back(request::at_kappa(problem, kappa));
  }
  return problems;
}

/// The fields of solve(0), ..., solve(count - 1), found without the GIL and on the threads that the request allows.
py::list solve_each(const Arguments& arguments, std::size_t count, const std::function<Fields(std::size_t)>& solve) {
  std::vector<Fields> results(count);
  const std::size_t threads = std::min(request::read_threads(arguments), count);
  const auto job = [&](std::size_t k) -> detail::Delivery {
    detail::InterruptScope::check();
    results[k] = solve(k);
    return [] {};
  };
  run_without_gil([&] { detail::run_in_order(count, threads, job); }, threads > 1);
  return list_of(results, std::identity{});
}

py::list integrate_each(const py::dict& given) {
  const Arguments arguments = arguments_of("integrate", given);
  const std::vector<Problem> problems = problems_of(arguments);
  const request::IntegrateRequest asked = request::read_integrate(arguments);
  return solve_each(arguments, problems.size(), [&](std::size_t k) {
    return request::enclosure_fields(integrate(problems[k], asked.goal), asked);
  });
}

py::list round_each(const py::dict& given) {
  const Arguments arguments = arguments_of("rule", given);
  const std::vector<Problem> problems = problems_of(arguments);
  const auto precision = arguments.get<Precision>("precision");
  const auto time_limit = arguments.get<double>("time_limit");
  return solve_each(arguments, problems.size(), [&](std::size_t k) -> Fields {
    const detail::Deadline deadline{time_limit};
    const Rounded value = rounded(problems[k], precision, time_limit);
    const double time_left = time_limit - deadline.elapsed();
    const bool may_diverge = value.re.empty() && value.im.empty() && time_left > 0;
    const bool diverges = may_diverge && integrate(problems[k], {.digits = 1, .time_limit = time_left}).diverges;
    return {{"real", value.re}, {"imag", value.im}, {"reason", value.reason}, {"diverges", diverges}};
  });
}

Callables callables_of(const py::dict& given) {
  const auto real_function = [&](const char* key) {
    return [g = py::object{given[key]}](double x) { return g(x).cast<double>(); };
  };
  Callables callables;
  if (!py::isinstance<py::str>(given["amplitude"])) {
    callables.amplitude = [f = py::object{given["amplitude"]}](double x) {
      const Py_complex value = PyComplex_AsCComplex(f(x).ptr());
      return std::complex{value.real, value.imag};
    };
  }
  if (!given["phase_derivative"].is_none()) {
    callables.phase = real_function("phase");
    callables.phase_derivative = real_function("phase_derivative");
  }
  return callables;
}

py::list rule_each(const py::dict& given) {
  const Arguments arguments = arguments_of("rule", given);
  const std::vector<Problem> problems = problems_of(arguments);
  const RuleOptions options = request::read_rule(arguments);
  const auto describe = [&](RuleResult result, bool with_proof) {
    const request::AuditedRule audited = request::audited(std::move(result), options, with_proof);
    Fields fields = request::rule_fields(audited, options, front_end().digits);
    request::set(fields, {{"reason", request::shortfall(audited)}});
    return fields;
  };
  const Callables callables = callables_of(given);
  if (!callables.amplitude && !callables.phase) {
    return solve_each(arguments, problems.size(), [&](std::size_t k) {
      return describe(oscquad::rule(problems[k], options), !arguments.has("no_check"));
    });
  }
  const auto end = arguments.get<rules::End>("end");
  return list_of(problems, [&](const Problem& problem) {
    RuleResult result;
    run_with_gil([&] { result = rule(problem, callables, options, end); });
    return describe(std::move(result), false);
  });
}

/// The package makes each array contiguous, and of the type that is asked for here.
template <class T>
std::span<T> span_of(const py::buffer_info& array) {
  return {static_cast<T*>(array.ptr), static_cast<std::size_t>(array.size)};
}

void sweep_into(const py::dict& given, const py::buffer& kappas, const py::buffer& values, const py::buffer& errors,
                const py::buffer& converged) {
  const Arguments arguments = arguments_of("problem", given);
  const Problem problem = problems_of(arguments).at(0);
  const Callables callables = callables_of(given);
  const auto time_limit = arguments.get<double>("time_limit");
  const std::array arrays{kappas.request(), values.request(true), errors.request(true), converged.request(true)};
  const auto inputs = span_of<const double>(arrays[0]);
  SweepOptions options;
  if (!given["tol"].is_none()) options.tol = given["tol"].cast<double>();
  std::optional<rules::SweepPlan> plan;
  if (callables.amplitude || callables.phase) {
    const auto range = std::ranges::minmax(inputs);
    run_with_gil([&] { plan = plan_sweep(problem, callables, range.min, range.max, options, time_limit); });
  }
  std::vector<SweepValue> results;
  run_without_gil([&] { results = plan ? plan->apply(inputs) : sweep(problem, inputs, options, time_limit); });
  std::ranges::transform(results, span_of<std::complex<double>>(arrays[1]).begin(), &SweepValue::value);
  std::ranges::transform(results, span_of<double>(arrays[2]).begin(), &SweepValue::absolute_error_estimate);
  std::ranges::transform(results, span_of<bool>(arrays[3]).begin(), &SweepValue::converged);
}

py::list nearest_doubles(const py::dict& given, const std::string& name, const py::list& texts) {
  const Arguments arguments = arguments_of("problem", given);
  py::list doubles;
  for (const py::handle text : texts) {
    const Expression constant = arguments.parse(name, py::str(text));
    const bool is_real = !constant->has_x && detail::infinite_sign(constant) == 0 && detail::sign_of(constant);
    if (!is_real) throw InputError{name + " must be a finite real constant"};
    doubles.append(detail::enclose(nearest_double(constant), Ball::default_bits).real().to_double());
  }
  return doubles;
}

py::list check_each(const py::dict& given, const py::list& rows) {
  const Arguments arguments = arguments_of("check", given);
  const std::vector<Problem> problems = problems_of(arguments);
  const auto constant = [&](const char* name, const py::object& text) {
    return text.is_none() ? std::nullopt : std::optional{arguments.parse(name, py::str(text))};
  };
  std::vector<Computed> computed(problems.size());
  std::vector<CheckOptions> options(problems.size(), request::read_check(arguments));
  for (std::size_t k = 0; k < problems.size(); ++k) {
    const py::tuple row = rows[k];
    computed[k].value = constant("values", row[0]);
    computed[k].printing = constant("values", row[1]).value_or(0);
    options[k].error = constant("error", row[2]);
  }
  return solve_each(arguments, problems.size(), [&](std::size_t k) {
    const Judgement judgement = check(problems[k], computed[k], options[k]);
    request::IntegrateRequest shown;
    shown.goal.digits = std::clamp(judgement.reference.value.bits() / 3, 1L, max_digits);
    Fields fields = request::judgement_fields(judgement, front_end().digits);
    request::set(fields, {{"reference", request::enclosure_fields(judgement.reference, shown)},
                          {"summary", front_end().worded(to_string(judgement))}});
    return fields;
  });
}

Fields claim_summary(const ClaimSummary& claim) {
  Fields fields = request::summary_fields(claim);
  fields.emplace_back("sampled", claim.sampled);
  return fields;
}

py::list verify_claims(const py::dict& given, const py::list& claims, const py::object& text, const py::object& rule) {
  VerifyOptions options = request::read_verify(arguments_of("verify", given));
  if (!text.is_none()) options.claims = py::str(text);
  if (!rule.is_none()) options.rule = own_rule_of(rule);
  std::vector<std::string> ids;
  for (const py::handle claim : claims) ids.push_back(py::str(claim));
  std::vector<ClaimResult> results;
  run_without_gil([&] { results = verify(ids, options); }, options.threads > 1 && !options.rule);
  return list_of(results, [](const ClaimResult& result) {
    Fields fields = request::claim_fields(result, front_end().digits);
    request::set(fields, {{"claim", claim_summary(result.claim)}, {"passed", result.passed()}});
    return fields;
  });
}

/// For each function, the kind and the default of each keyword.
py::dict option_table() {
  py::dict table;
  for (const auto& [function, options] : functions()) {
    py::dict own;
    for (const request::Option& option : options) {
      own[py::str(keyword(option.name))] = py::make_tuple(name_of(option.kind), option.fallback);
    }
    table[py::str(function)] = own;
  }
  return table;
}

bool rectangle_contains(const py::tuple& parts, const py::str& constant) {
  const DecimalComplexBall ball{{py::str(parts[0]), py::str(parts[1])}, {py::str(parts[2]), py::str(parts[3])}};
  const std::string text = constant;
  bool inside = false;
  run_without_gil([&] { inside = contains(ball, text); });
  return inside;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): pybind11 fixes the signature.
void translate(std::exception_ptr failure) {
  try {
    if (failure) std::rethrow_exception(failure);
  } catch (RaisedInRule& raised) {
    raised.error.restore();
  } catch (const InputError& error) {
    PyErr_SetString(py::module_::import("oscquad").attr("InputError").ptr(), front_end().worded(error.what()).c_str());
  }
}

void define(py::module_& module) {
  py::register_local_exception_translator(translate);
  module.attr("version") = OSCQUAD_VERSION;
  module.attr("options") = option_table();
  py::dict sympy_names;
  for (const auto& [theirs, ours] : detail::sympy_names()) sympy_names[py::str(theirs)] = ours;
  module.attr("sympy_names") = sympy_names;
  module.def("validate", [](const py::dict& given) { problems_of(arguments_of("problem", given)); });
  module.def("integrate", integrate_each);
  module.def("rounded", round_each);
  module.def("rule", rule_each);
  module.def("sweep", sweep_into);
  module.def("nearest_doubles", nearest_doubles);
  module.def("check", check_each);
  module.def("verify", verify_claims);
  module.def("list_claims", [](const py::object& text) {
    return list_of(text.is_none() ? list_claims() : list_claims(py::str(text)), claim_summary);
  });
  define_study(module);
  module.def("contains", rectangle_contains);
  module.def("in_binary", [](const std::string& mid, const std::string& rad) { return in_binary({mid, rad}); });
}

}  // namespace
}  // namespace oscquad::python

PYBIND11_MODULE(_core, module) { oscquad::python::define(module); }
