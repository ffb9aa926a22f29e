#pragma once
// The library's results as dictionaries of plain values. Proved numbers are decimal text, rounded outward.

#include <pybind11/pybind11.h>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <optional>
#include <oscquad/audit.hpp>
#include <oscquad/check.hpp>
#include <oscquad/decimal.hpp>
#include <oscquad/verify.hpp>
#include <string>
#include <vector>

#include "python/core/exact.hpp"
#include "rules/names.hpp"

namespace oscquad::python {

namespace py = pybind11;

struct Field {
  Field(const char* name, py::object item) : key{name}, value{std::move(item)} {}
  template <class T>
    requires(!std::derived_from<T, py::object>)
  Field(const char* name, const T& item) : Field{name, py::cast(item)} {}
  template <class T>
  Field(const char* name, const std::optional<T>& item) : Field{name, item ? py::cast(*item) : py::none{}} {}

  const char* key;
  py::object value;
};

inline py::dict record(std::initializer_list<Field> fields) {
  py::dict result;
  for (const Field& field : fields) result[field.key] = field.value;
  return result;
}

template <class T, class Reply>
py::list list_of(const std::vector<T>& items, const Reply& reply) {
  py::list list;
  for (const T& item : items) {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set{};
    list.append(reply(item));
  }
  return list;
}

inline py::dict bracket_reply(const Bracket& bracket) {
  return record({{"low", decimal_lower_bound(bracket.low)}, {"high", decimal_upper_bound(bracket.high)}});
}

inline py::dict step_reply(const Step& step) {
  return record({{"method", step.method},
                 {"from_", step.from},
                 {"to", step.to},
                 {"evaluations", step.evaluations},
                 {"truncation", decimal_upper_bound(step.truncation)},
                 {"rounding", decimal_upper_bound(step.rounding)}});
}

inline py::dict explanation_reply(const Explanation& explanation) {
  return record({{"steps", list_of(explanation.steps, step_reply)},
                 {"working_bits", explanation.working_bits},
                 {"passes", explanation.passes}});
}

inline py::dict enclosure_reply(const Enclosure& result, long digits, bool explain) {
  const auto [re, im] = to_decimal(result.value, digits);
  return record({{"status", to_string(result.status)},
                 {"_parts", py::make_tuple(re.mid, re.rad, im.mid, im.rad)},
                 {"reason", reworded(result.reason)},
                 {"diverges", result.diverges},
                 {"evaluations", result.evaluations},
                 {"seconds", result.seconds},
                 {"explanation", explain ? py::object{explanation_reply(result.explanation)} : py::none{}}});
}

inline py::dict piece_reply(const RulePiece& piece) {
  const rules::Parameters<double>& used = piece.parameters;
  const bool singular = used.form == rules::Form::singular;
  const py::dict parameters =
      record({{"form", detail::name_of(used.form)},
              {"n", used.n},
              {"m", used.m},
              {"s", used.s},
              {"gauss_points", used.gauss_points},
              {"mu", used.mu},
              {"stationary_order", singular ? std::optional{used.stationary_order} : std::nullopt},
              {"sigma", used.sigma},
              {"gamma", used.gamma},
              {"epsilon", used.epsilon},
              {"grading", used.grading},
              {"first_panel", used.first_panel ? std::optional{detail::name_of(*used.first_panel)} : std::nullopt},
              {"plain_below", used.plain_below}});
  return record({{"from_", piece.from},
                 {"to", piece.to},
                 {"graded_end", used.end == rules::End::from ? piece.from : piece.to},
                 {"evaluations", piece.evaluations},
                 {"parameters", parameters}});
}

/// An estimate may be far below the range of double.
inline std::string estimate_text(const Mpfr& x) {
  std::array<char, 48> text{};
  mpfr_snprintf(text.data(), text.size(), "%.3Rg", x.raw());
  return text.data();
}

inline py::dict convergence_reply(const Convergence& convergence) {
  return record({{"status", detail::name_of(convergence.status)},
                 {"tol", estimate_text(convergence.tol)},
                 {"error_estimate", estimate_text(convergence.error_estimate)},
                 {"absolute_error_estimate", estimate_text(convergence.absolute_error_estimate)}});
}

inline py::dict bounds_reply(const ErrorBounds& bounds) {
  return record({{"total", decimal_upper_bound(bounds.total)},
                 {"truncation", decimal_upper_bound(bounds.truncation)},
                 {"rounding", decimal_upper_bound(bounds.rounding)}});
}

inline py::dict audit_reply(const Audit& proof, const std::optional<Convergence>& convergence) {
  Ball tol = Ball::indeterminate();
  if (convergence) {
    tol = 0;
    arf_set_mpfr(arb_midref(tol.raw()), convergence->tol.raw());
  }
  return record({{"error", bounds_reply(proof.error)},
                 {"absolute_error", bounds_reply(proof.absolute_error)},
                 {"exceeds_tol", proof.error.total > tol},
                 {"reason", reworded(proof.reason)}});
}

inline py::dict rule_reply(const RuleResult& result, const std::optional<Audit>& proof) {
  return record({{"real", result.text.re},
                 {"imag", result.text.im},
                 {"evaluations", result.evaluations},
                 {"seconds", result.seconds},
                 {"pieces", list_of(result.pieces, piece_reply)},
                 {"convergence", result.convergence ? py::object{convergence_reply(*result.convergence)} : py::none{}},
                 {"audit", proof ? py::object{audit_reply(*proof, result.convergence)} : py::none{}}});
}

inline py::dict judgement_reply(const Judgement& judgement) {
  const Condition& condition = judgement.condition;
  const long digits = std::clamp(judgement.reference.value.bits() / 3, 1L, max_digits);
  return record({{"verdict", to_string(judgement.verdict)},
                 {"absolute_error", bracket_reply(judgement.absolute_error)},
                 {"relative_error", bracket_reply(judgement.relative_error)},
                 {"correct_digits", judgement.correct_digits},
                 {"honest", judgement.honest},
                 {"condition", record({{"kappa", condition.kappa},
                                       {"from_", condition.from},
                                       {"to", condition.to},
                                       {"attainable_digits", condition.attainable_digits}})},
                 {"cause", to_string(judgement.cause)},
                 {"reason", reworded(judgement.reason)},
                 {"reference", enclosure_reply(judgement.reference, digits, false)},
                 {"summary", reworded(to_string(judgement))}});
}

inline std::optional<std::string> verdict_reply(const std::optional<ClaimVerdict>& verdict) {
  return verdict ? std::optional{to_string(*verdict)} : std::nullopt;
}

inline py::dict summary_reply(const ClaimSummary& claim) {
  return record({{"id", claim.id},
                 {"title", claim.title},
                 {"statement", claim.statement},
                 {"expected", verdict_reply(claim.expected)},
                 {"sampled", claim.sampled}});
}

inline py::dict point_reply(const ClaimPoint& point) {
  return record({{"parameters", point.parameters},
                 {"position", point.position.to_double()},
                 {"measured", bracket_reply(point.measured)},
                 {"bound", bracket_reply(point.bound)},
                 {"ratio", bracket_reply(point.ratio)},
                 {"verdict", verdict_reply(point.verdict)},
                 {"reason", reworded(point.reason)}});
}

inline py::dict rates_reply(const Rates& rates) {
  return record({{"observed", rates.observed}, {"stated", rates.stated}, {"per_step", rates.per_step}});
}

inline py::dict series_reply(const ClaimSeries& series) {
  return record({{"problem", series.problem},
                 {"variable", series.variable},
                 {"points", list_of(series.points, point_reply)},
                 {"verdict", to_string(series.verdict)},
                 {"reason", reworded(series.reason)},
                 {"constant", decimal_upper_bound(series.constant)},
                 {"rates", series.rates ? py::object{rates_reply(*series.rates)} : py::none{}}});
}

inline py::dict claim_reply(const ClaimResult& result) {
  return record({{"claim", summary_reply(result.claim)},
                 {"verdict", to_string(result.verdict)},
                 {"passed", result.passed()},
                 {"reason", reworded(result.reason)},
                 {"constant", decimal_upper_bound(result.constant)},
                 {"series", list_of(result.series, series_reply)}});
}

}  // namespace oscquad::python
