#include "python/core/own_rule.hpp"

#include <pybind11/complex.h>

#include <memory>
#include <span>

#include "ball/interrupt.hpp"
#include "expression/constant.hpp"
#include "python/core/translation.hpp"

namespace oscquad::python {
namespace {

py::object in_python(double x) { return py::float_{x}; }

/// The significand and the exponent, in hex; None if it is not finite.
py::object in_python(const Mpfr& x) {
  if (!Scalar<Mpfr>::is_finite(x)) return py::none{};
  const std::unique_ptr<char, void (*)(void*)> text{arb_dump_str(detail::to_ball(x).raw()), flint_free};
  return py::str(text.get());
}

/// The package writes numbers exactly, and "nan" for one that is not finite.
ComplexBall ball_from(const py::handle text, long bits) {
  const std::string written = py::str(text);
  if (written == "nan") return ComplexBall::indeterminate();
  const Expression constant = parse(written);
  if (constant->has_x || detail::infinite_sign(constant) != 0) return ComplexBall::indeterminate();
  constexpr long bits_per_character = 4;  // So that a binary number is held exactly.
  return detail::enclose_accurately(constant, 2 * bits + bits_per_character * static_cast<long>(written.size()));
}

template <Real T>
T real_from(const py::handle text, long bits) {
  const ComplexBall value = ball_from(text, bits);
  if (value.is_finite() && !value.is_real()) throw InputError{"a point must be real, not " + to_string(value, 6)};
  return detail::from_ball<T>(value.real(), bits);
}

/// In double, it turns the real parts of a contiguous complex array into the function's values, in place.
template <class Function>
py::cpp_function lent_function(Function function, double /*model*/) {
  return [function = std::move(function)](const py::buffer& numbers) {
    const py::buffer_info array = numbers.request(true);
    for (auto& z : std::span{static_cast<std::complex<double>*>(array.ptr), static_cast<std::size_t>(array.size)}) {
      heed_signals();
      const Complex<double> value = function(z.real());
      z = {value.re, value.im};
    }
  };
}

template <class Function>
py::cpp_function lent_function(Function function, const Mpfr& model) {
  return [function = std::move(function), bits = model.bits()](const py::str& x) {
    const Complex<Mpfr> value = function(real_from<Mpfr>(x, bits));
    return py::make_tuple(in_python(value.re), in_python(value.im));
  };
}

template <Real T>
py::dict problem_in_python(const rules::Problem<T>& problem) {
  const auto lent = [&](auto function) { return lent_function(std::move(function), problem.kappa); };
  py::dict fields;
  fields["amplitude"] = lent(problem.amplitude);
  fields["phase"] = lent([g = problem.phase](const T& x) { return g.value()(x); });
  fields["phase_derivative"] = lent([g = problem.phase](const T& x) { return g.derivative()(x); });
  fields["kappa"] = in_python(problem.kappa);
  fields["from_"] = in_python(problem.from);
  fields["to"] = in_python(problem.to);
  fields["kernel"] = detail::name_of(problem.kernel);
  return fields;
}

/// An integer stays one.
template <Real T>
py::dict parameters_in_python(const OwnParameters& parameters) {
  py::dict values;
  for (const auto& [name, value] : parameters.exact()) {
    const std::optional<long> whole = detail::small_integer(value);
    values[py::str(name)] = whole ? py::int_{*whole} : in_python(parameters.real<T>(name));
  }
  return values;
}

template <Real T>
rules::Plan<T> plan_from(const py::dict& written, long bits) {
  rules::Plan<T> plan;
  const auto each = [&](const char* list, const auto& add) {
    for (const py::handle item : written[list]) {
      const auto part = item.cast<py::tuple>();
      add(real_from<T>(part[0], bits), real_from<T>(part[1], bits), part[2].cast<int>(), part[3].cast<int>());
    }
  };
  each("near", [&](const T& a, const T& b, int points, int) { plan.near.push_back({a, b, points}); });
  each("far", [&](const T& a, const T& b, int panels, int degree) { plan.far.push_back({a, b, panels, degree}); });
  each("levels",
       [&](const T& a, const T& b, int degree, int plain) { plan.levels.push_back({a, b, degree, plain != 0}); });
  plan.nodes = static_cast<rules::Nodes>(written["nodes"].cast<int>());
  plan.end = static_cast<rules::End>(written["end"].cast<int>());
  return plan;
}

template <Real T>
detail::OwnOutput call_python_rule(py::handle adapter, const rules::Problem<T>& problem, const OwnParameters& given) {
  const long bits = Scalar<T>::bits(problem.kappa);
  rules::Plan<T> plan;
  {
    const py::gil_scoped_acquire gil;
    // While Python runs, it sees to Ctrl-C itself.
    const detail::InterruptScope unwatched{nullptr};
    try {
      const py::object output = adapter(problem_in_python(problem), parameters_in_python<T>(given), bits);
      if (py::isinstance<py::str>(output)) return {ball_from(output, bits)};
      plan = plan_from<T>(output, bits);
    } catch (const py::error_already_set& error) {
      throw RaisedInRule{error};
    }
  }
  return detail::own_output(plan, problem);
}

}  // namespace

OwnRule own_rule_of(py::handle adapter) {
  const auto call = [adapter](const auto& problem, const OwnParameters& parameters) {
    return call_python_rule(adapter, problem, parameters);
  };
  return {call, Precision{adapter.attr("precision").cast<std::string>()}};
}

}  // namespace oscquad::python
