#include "theorems/tables.hpp"

#include <array>
#include <cstddef>
#include <cstdio>
#include <oscquad/audit.hpp>
#include <oscquad/rules/detail/oscillator.hpp>
#include <stdexcept>

#include <oscquad/detail/conversion.hpp>
#include "expression/constant.hpp"
#include "theorems/cell_replay.hpp"

namespace oscquad::detail::tables {
namespace {

constexpr long comparison_bits = 192;  // Far more than the errors of the tables cancel.

ComplexBall as_ball(std::complex<double> z) {
  return {Ball{z.real(), comparison_bits}, Ball{z.imag(), comparison_bits}};
}

Ball read(const std::string& decimal) { return enclose(Expression::parse(decimal), comparison_bits).real(); }

/// Half a unit in the last place of a figure with two decimals, such as "4.68e-7" or "2.06".
Ball half_unit(const std::string& printed) {
  const std::size_t exponent = printed.find('e');
  return read("0.005" + (exponent == std::string::npos ? "" : printed.substr(exponent)));
}

std::string three_digits(const Ball& x) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.2e", x.to_double());
  return text.data();
}

/// Compares values of one cell's rule with what the paper prints. The cell must outlive it.
class PrintedFigures {
 public:
  PrintedFigures(const Cell& cell, const ComplexBall& integral)
      : cell_{&cell}, reference_{cell.reference ? enclose_accurately(*cell.reference, comparison_bits) : integral} {}

  [[nodiscard]] const ComplexBall& reference() const { return reference_; }
  [[nodiscard]] Ball relative(const ComplexBall& difference) const { return abs(difference) / abs(reference_); }

  [[nodiscard]] std::vector<Ball> figures(const ComplexBall& value) const {
    if (cell_->printed.size() == 2) return {value.real(), value.imag()};
    return {relative(value - reference_)};
  }

  /// Whether each figure is certainly within `slack` of a number that rounds to the printed one.
  [[nodiscard]] bool matches(const ComplexBall& value, const Ball& slack = 0) const {
    const std::vector<Ball> ours = figures(value);
    for (std::size_t k = 0; k < ours.size(); ++k) {
      const std::string& text = cell_->printed[k];
      if (!(abs(ours[k] - read(text)) <= half_unit(text) + slack)) return false;
    }
    return true;
  }

 private:
  const Cell* cell_;
  ComplexBall reference_;
};

void explain_count(Comparison& comparison, const std::optional<Miscount>& miscount) {
  comparison.count_explained = miscount.has_value();
  if (!miscount) {
    comparison.reasons.emplace_back("the printed count is unexplained");
    return;
  }
  if (miscount->counts_origin) comparison.reasons.emplace_back("the count includes f(0), which is not used");
  if (miscount->ignores_panels) comparison.reasons.emplace_back("the count leaves out the factor N_j");
  if (miscount->gauss_part_twice) comparison.reasons.emplace_back("the count takes the Gauss points twice");
  for (const int j : miscount->raised) {
    comparison.reasons.push_back("the count has one more panel than the integer q_" + std::to_string(j));
  }
}

void explain_figure(Comparison& comparison, const PrintedFigures& printed, const Replay& replay,
                    const ComplexBall& exact, const std::vector<int>& raised) {
  if (printed.matches(exact)) {
    comparison.agreement = Agreement::reproduced;
    return;
  }
  const ComplexBall variant = raised.empty() ? exact : as_ball(replay.value(raised));
  if (printed.matches(variant)) {
    comparison.agreement = Agreement::raised_ceiling;
    comparison.reasons.push_back("with the extra panels the error is " +
                                 three_digits(printed.figures(variant).front()));
    return;
  }
  // Two programs do not round alike, so only the order of magnitude can be compared.
  constexpr int leeway = 10;
  const Ball noise = max(printed.relative(as_ball(replay.value_by_parts(raised)) - variant), ldexp(Ball{1}, -53));
  const bool comparable = !inverts_phase(replay.parameters.method) && comparison.figures.size() == 1;
  if (comparable && printed.matches(variant, leeway * noise)) {
    comparison.agreement = Agreement::rounding;
    comparison.reasons.push_back("in double, moments by parts are good to about " + three_digits(noise) + " here");
  } else {
    comparison.reasons.emplace_back("neither rounding nor a known variant of the rule gives the printed figure");
  }
}

void try_stated_options(Comparison& comparison, const Cell& cell, const PrintedFigures& printed) {
  if (!cell.stated_options) return;
  const Complex<Mpfr> stated = rule(cell.problem, *cell.stated_options).value;
  const ComplexBall value{to_ball(stated.re), to_ball(stated.im)};
  comparison.stated_options_match = printed.matches(value);
  if (*comparison.stated_options_match) return;
  std::string reason = "needs " + cell.departure + ", which gives";
  for (const Ball& figure : printed.figures(value)) reason += " " + three_digits(figure);
  comparison.reasons.push_back(reason);
}

}  // namespace

Comparison recompute(const Cell& cell, double time_limit) {
  RuleOptions options = cell.options;
  options.time_limit = time_limit;
  const RuleResult result = rule(cell.problem, options);
  const Audit proof = audit(result, time_limit - result.seconds);
  if (!proof.reason.empty()) throw std::runtime_error{"a cell could not be enclosed: " + proof.reason};
  const PrintedFigures printed{cell, proof.integral};
  const Replay replay{cell.problem, result.pieces.at(0).parameters};

  Comparison comparison;
  comparison.figures = printed.figures(proof.exact_rule);
  comparison.true_error = abs(proof.exact_rule - proof.integral) / abs(proof.integral);
  if (cell.reference) comparison.reference_error = abs(printed.reference() - proof.integral) / abs(proof.integral);
  comparison.evaluations = result.evaluations;
  const std::optional<Miscount> miscount = replay.explain_count(cell.printed_evaluations);
  explain_figure(comparison, printed, replay, proof.exact_rule, miscount.value_or(Miscount{}).raised);
  try_stated_options(comparison, cell, printed);
  if (comparison.reference_error > comparison.true_error) {
    comparison.reasons.push_back("the figure mostly shows the reference's own error, " +
                                 three_digits(comparison.reference_error));
  }
  explain_count(comparison, miscount);
  if (cell.printed_seconds) comparison.seconds = replay.seconds();
  comparison.as_expected =
      comparison.count_explained && (comparison.agreement == Agreement::differs) == cell.suspected_misprint;
  return comparison;
}

std::string to_string(Agreement agreement) {
  constexpr std::array names{"reproduced", "raised-ceiling", "rounding", "differs"};
  return names.at(static_cast<std::size_t>(agreement));
}

}  // namespace oscquad::detail::tables
