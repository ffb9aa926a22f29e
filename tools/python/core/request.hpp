#pragma once
// Reads the dictionaries that the package hands to the extension. The package has checked their types.

#include <pybind11/pybind11.h>

#include <algorithm>
#include <optional>
#include <oscquad/check.hpp>
#include <oscquad/verify.hpp>
#include <string>
#include <vector>

#include "expression/lexer.hpp"
#include "expression/problem_checks.hpp"
#include "python/core/callables.hpp"
#include "python/core/exact.hpp"
#include "rules/names.hpp"

namespace oscquad::python {

namespace py = pybind11;

inline std::string text_of(py::handle value) { return py::str(value); }

/// The fields of a Problem, and a function's own options. A key that is missing counts as None.
class Request {
 public:
  explicit Request(py::dict fields) : fields_{std::move(fields)} {
    for (const py::handle definition : at("params")) {
      const std::string name = text_of(definition[py::int_{0}]);
      const Expression value = read(("params: " + name).c_str(), definition[py::int_{1}]);
      // The parser judges the name and the value when it is handed them.
      parameters_[name] = Expression::parse(name, {{name, value}});
    }
  }

  [[nodiscard]] py::object at(const char* key) const {
    return fields_.contains(key) ? py::object{fields_[key]} : py::object{py::none{}};
  }
  [[nodiscard]] bool has(const char* key) const { return !at(key).is_none(); }

  template <class T>
  [[nodiscard]] T get(const char* key) const {
    return at(key).cast<T>();
  }
  [[nodiscard]] std::optional<int> count(const char* key) const {
    return has(key) ? std::optional{get<int>(key)} : std::nullopt;
  }

  [[nodiscard]] Expression read(const char* subject, py::handle text) const {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set{};
    try {
      return parse(text_of(text), parameters_);
    } catch (const InputError& error) {
      throw InputError{std::string{subject} + ": " + error.what()};
    }
  }
  /// Nothing if the key holds no text.
  [[nodiscard]] std::optional<Expression> formula(const char* key, const py::object& text) const {
    return py::isinstance<py::str>(text) ? std::optional{read(key, text)} : std::nullopt;
  }
  [[nodiscard]] std::optional<Expression> formula(const char* key) const { return formula(key, at(key)); }
  [[nodiscard]] std::vector<Expression> formulas(const char* key) const {
    std::vector<Expression> list;
    for (const py::handle text : at(key)) list.push_back(read(key, text));
    return list;
  }

  template <class Enum>
  [[nodiscard]] std::optional<Enum> choice(const char* key) const {
    if (!has(key)) return std::nullopt;
    return static_cast<Enum>(index_among(key, detail::names_of(Enum{})));
  }
  [[nodiscard]] std::size_t index_among(const char* key, const std::vector<std::string>& names) const {
    const std::string given = text_of(at(key));
    const auto found = std::ranges::find(names, given);
    if (found != names.end()) return static_cast<std::size_t>(found - names.begin());
    std::string message = std::string{key} + " must be one of ";
    for (const std::string& name : names) message.append(name).append(", ");
    throw InputError{message + "not " + detail::in_quotes(given)};
  }

 private:
  py::dict fields_;
  Expression::Parameters parameters_;
};

/// A callable leaves the default in its place.
inline Problem problem_of(const Request& request) {
  Problem problem{.amplitude = request.formula("amplitude").value_or(0),
                  .phase = request.formula("phase").value_or(Expression::x()),
                  .kappa = request.formula("kappa").value(),
                  .from = request.formula("from_").value(),
                  .to = request.formula("to").value(),
                  .kernel = request.choice<Kernel>("kernel").value(),
                  .points = request.formulas("points")};
  detail::validate(problem);
  return problem;
}

/// A bad kappa late in a list should not cost the work on those before it.
inline std::vector<Problem> problems_of(const Request& request, const py::list& kappas) {
  std::vector<Problem> problems(kappas.size(), problem_of(request));
  for (std::size_t k = 0; k < problems.size(); ++k) {
    problems[k].kappa = request.read("kappa", kappas[k]);
    detail::validate(problems[k]);
  }
  return problems;
}

inline Callables callables_of(const Request& request) {
  const auto real_function = [&](const char* key) {
    return [g = request.at(key)](double x) { return g(x).cast<double>(); };
  };
  Callables callables;
  if (!py::isinstance<py::str>(request.at("amplitude"))) {
    callables.amplitude = [f = request.at("amplitude")](double x) {
      const Py_complex value = PyComplex_AsCComplex(f(x).ptr());
      return std::complex{value.real, value.imag};
    };
  }
  if (request.has("phase_derivative")) {
    callables.phase = real_function("phase");
    callables.phase_derivative = real_function("phase_derivative");
  }
  return callables;
}

inline RuleOptions rule_options_of(const Request& request) {
  return {.method = request.choice<rules::Method>("name").value(),
          .precision = text_of(request.at("precision")),
          .tol = request.formula("tol"),
          .nodes = request.choice<rules::Nodes>("nodes").value_or(RuleOptions{}.nodes),
          .form = request.choice<rules::Form>("form"),
          .n = request.count("n"),
          .m = request.count("m"),
          .s = request.count("s"),
          .gauss_points = request.count("gauss_points"),
          .stationary_order = request.count("stationary_order"),
          .mu = request.formula("mu"),
          .gamma = request.formula("gamma"),
          .epsilon = request.formula("epsilon"),
          .grading = request.formula("grading"),
          .first_panel = request.choice<rules::FirstPanel>("first_panel"),
          .plain_below = request.formula("plain_below"),
          .time_limit = request.get<double>("time_limit")};
}

inline VerifyOptions verify_options_of(const Request& request) {
  VerifyOptions options{.amplitude = request.formula("amplitude"),
                        .phase = request.formula("phase"),
                        .from = request.formula("from_"),
                        .to = request.formula("to"),
                        .nodes = request.choice<rules::Nodes>("nodes"),
                        .large = request.get<bool>("large"),
                        .threads = request.get<std::size_t>("threads"),
                        .time_limit = request.get<double>("time_limit")};
  for (const char* grid : {"kappa", "n", "m", "s", "mu", "gamma", "epsilon"}) {
    if (request.has(grid)) options.grids.emplace(grid, request.formulas(grid));
  }
  return options;
}

}  // namespace oscquad::python
