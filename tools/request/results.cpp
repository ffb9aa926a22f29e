#include "request/results.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <oscquad/decimal.hpp>

#include <oscquad/detail/conversion.hpp>
#include "ball/refusal.hpp"

namespace oscquad::request {
namespace {

Fields ball_fields(const ComplexBall& value, long digits, bool is_known) {
  const auto part = [&](const DecimalBall& ball) {
    return Fields{{"mid", only_if(is_known, ball.mid)}, {"rad", only_if(is_known, ball.rad)}};
  };
  const auto [re, im] = to_decimal(value, digits);
  return {{"re", part(re)}, {"im", part(im)}};
}

Fields step_fields(const Step& step) {
  return {{"method", step.method},
          {"from", step.from},
          {"to", step.to},
          {"evaluations", step.evaluations},
          {"truncation", decimal_upper_bound(step.truncation)},
          {"rounding", decimal_upper_bound(step.rounding)}};
}

Fields explanation_fields(const Explanation& explanation) {
  return {{"working_bits", explanation.working_bits},
          {"passes", explanation.passes},
          list_field("steps", explanation.steps, step_fields)};
}

Fields piece_fields(const RulePiece& piece) {
  Fields fields{
      {"from", piece.from}, {"to", piece.to}, {"graded_end", graded_end(piece)}, {"evaluations", piece.evaluations}};
  append(fields, parameter_fields(piece.parameters));
  return fields;
}

/// A parameter has a value here if all the pieces that use it agree.
Fields shared_parameters(const std::vector<RulePiece>& pieces) {
  Fields shared = parameter_fields({});
  std::vector<Fields> used;
  std::ranges::transform(pieces, std::back_inserter(used), parameter_fields, &RulePiece::parameters);
  for (std::size_t k = 0; k < shared.size(); ++k) {
    std::vector<Value> values;
    for (const Fields& own : used) {
      if (own[k].value != Value{} && std::ranges::count(values, own[k].value) == 0) values.push_back(own[k].value);
    }
    shared[k].value = values.size() == 1 ? values.front() : Value{};
  }
  return shared;
}

Fields bound_fields(const ErrorBounds& bounds) {
  return {{"total", decimal_upper_bound(bounds.total)},
          {"truncation", decimal_upper_bound(bounds.truncation)},
          {"rounding", decimal_upper_bound(bounds.rounding)}};
}

Fields error_bracket(const Bracket& bracket) {
  return {{"low", only_if(bracket.low.is_finite(), decimal_lower_bound(bracket.low))},
          {"high", only_if(bracket.high.is_finite(), decimal_upper_bound(bracket.high))}};
}

std::optional<double> to_digits(std::optional<double> estimate, int digits) {
  if (!estimate) return estimate;
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.begin(), text.end(), *estimate, std::chars_format::general, digits).ptr;
  // Where the rounded number is out of range, this leaves the estimate as it is.
  std::from_chars(text.data(), end, *estimate);
  return estimate;
}

Value verdict_value(const std::optional<ClaimVerdict>& verdict) { return verdict ? to_string(*verdict) : Value{}; }

Value constant_value(const Ball& constant, const Digits& digits) {
  return only_if(constant.is_finite(), significant(constant, digits.constant, MPFR_RNDU));
}

Fields series_fields(const ClaimSeries& series, const Digits& digits) {
  Fields rate;
  if (const auto& rates = series.rates) {
    rate = {{"kind", rates->per_step ? "factor" : "slope"}, {"observed", rates->observed}, {"stated", rates->stated}};
  }
  return {{"problem", series.problem},
          {"variable", series.variable},
          {"verdict", to_string(series.verdict)},
          {"constant", constant_value(series.constant, digits)},
          {"reason", unless_empty(series.reason)},
          {"rate", rate},
          list_field("points", series.points, [&](const ClaimPoint& point) { return point_fields(point, digits); })};
}

}  // namespace

Fields enclosure_fields(const Enclosure& result, const IntegrateRequest& request, const Rounded& rounded) {
  const bool is_enclosed = result.status != Status::refused;
  Fields fields{{"status", to_string(result.status)}};
  append(fields, ball_fields(result.value, request.goal.digits, is_enclosed));
  fields.emplace_back("digits", request.goal.digits);
  if (!request.abs_tol.empty()) fields.emplace_back("abs_tol", request.abs_tol);
  append(fields, {{"evaluations", result.evaluations}, {"seconds", result.seconds}});
  if (const std::string& format = request.rounding; !format.empty()) {
    append(fields,
           {{"round", format}, {"re_" + format, unless_empty(rounded.re)}, {"im_" + format, unless_empty(rounded.im)}});
  }
  append(fields, {{"reason", unless_empty(result.reason)}, {"diverges", only_if(result.diverges, true)}});
  if (request.goal.explain && is_enclosed) fields.emplace_back("explanation", explanation_fields(result.explanation));
  return fields;
}

AuditedRule audited(RuleResult result, const RuleOptions& options, bool with_proof) {
  AuditedRule rule{std::move(result)};
  if (!with_proof) return rule;
  const detail::Deadline clock{options.time_limit};
  const double time_left = options.time_limit - rule.result.seconds;
  rule.proof = audit(rule.result, time_left);
  if (options.method == rules::Method::cmfp || options.method == rules::Method::cmfe) {
    rule.a_priori = a_priori_bound(rule.result, *rule.proof, time_left - clock.elapsed());
  }
  return rule;
}

std::string shortfall(const AuditedRule& rule) {
  const std::optional<Convergence>& convergence = rule.result.convergence;
  if (convergence && convergence->status == rules::AutomaticStatus::evaluation_limit) {
    return "the tolerance was missed at the limit on evaluations";
  }
  if (convergence && convergence->status != rules::AutomaticStatus::converged) {
    return "the tolerance was missed because of rounding; raise `precision` or `tol`";
  }
  if (rule.proof && !rule.proof->reason.empty()) return "the error is not fully proved: " + rule.proof->reason;
  if (!rule.proof || !convergence) return "";
  const bool is_missed = rule.proof->error.total > detail::to_ball(convergence->tol);
  return is_missed ? "the proved error exceeds the tolerance, though the estimate meets it" : "";
}

Fields rule_fields(const AuditedRule& rule, const RuleOptions& options, const Digits& digits) {
  const RuleResult& result = rule.result;
  Fields parameters{{"rule", detail::name_of(options.method)}, {"precision", to_string(options.precision)}};
  Fields estimates;
  if (const auto& convergence = result.convergence) {
    parameters.emplace_back("tol", significant(convergence->tol, digits.error_estimate));
    estimates = {{"status", detail::name_of(convergence->status)},
                 {"error_estimate", significant(convergence->error_estimate, digits.error_estimate)},
                 {"absolute_error_estimate", significant(convergence->absolute_error_estimate, digits.error_estimate)}};
  } else {
    parameters.emplace_back("nodes", detail::name_of(options.nodes));
    append(parameters, shared_parameters(result.pieces));
    parameters.push_back(list_field("pieces", result.pieces, piece_fields));
  }
  Fields fields{{"re", result.text.re},
                {"im", result.text.im},
                {"evaluations", result.evaluations},
                {"seconds", result.seconds},
                {"parameters", std::move(parameters)}};
  append(fields, std::move(estimates));
  if (rule.proof) append(fields, error_fields(*rule.proof));
  if (result.convergence || rule.proof) {
    fields.emplace_back("reason", unless_empty(result.convergence ? shortfall(rule) : rule.proof->reason));
  }
  if (const auto& bound = rule.a_priori) {
    const auto known = [](const Ball& x) { return only_if(x.is_finite(), decimal_upper_bound(x)); };
    fields.emplace_back("a_priori", Fields{{"relative", known(bound->relative)},
                                           {"absolute", known(bound->absolute)},
                                           {"source", unless_empty(bound->source)},
                                           {"reason", unless_empty(bound->reason)}});
  }
  return fields;
}

Fields parameter_fields(const rules::Parameters<double>& used) {
  return {{"form", detail::name_of(used.form)},
          {"n", used.n},
          {"m", used.m},
          {"s", used.s},
          {"gauss_points", used.gauss_points},
          {"mu", used.mu},
          {"stationary_order", only_if(used.form == rules::Form::singular, used.stationary_order)},
          {"sigma", used.sigma},
          {"gamma", used.gamma},
          {"epsilon", used.epsilon},
          {"grading", used.grading},
          {"first_panel", used.first_panel ? detail::name_of(*used.first_panel) : Value{}},
          {"plain_below", used.plain_below}};
}

const std::string& graded_end(const RulePiece& piece) {
  return piece.parameters.end == rules::End::from ? piece.from : piece.to;
}

Fields error_fields(const Audit& proof) {
  return {{"error", bound_fields(proof.error)}, {"absolute_error", bound_fields(proof.absolute_error)}};
}

Fields judgement_fields(const Judgement& judgement, const Digits& digits) {
  const bool has_digits = judgement.verdict != Verdict::undecided || judgement.absolute_error.high.is_finite();
  const Condition& condition = judgement.condition;
  const ComplexBall& reference = judgement.reference.value;
  return {{"verdict", to_string(judgement.verdict)},
          {"correct_digits", only_if(has_digits, judgement.correct_digits)},
          {"relative_error", error_bracket(judgement.relative_error)},
          {"absolute_error", error_bracket(judgement.absolute_error)},
          {"honest", judgement.honest},
          {"condition", Fields{{"kappa", to_digits(condition.kappa, digits.condition)},
                               {"from", to_digits(condition.from, digits.condition)},
                               {"to", to_digits(condition.to, digits.condition)}}},
          {"attainable_digits", condition.attainable_digits},
          {"cause", only_if(judgement.cause != Cause::none, to_string(judgement.cause))},
          {"reason", unless_empty(judgement.reason)},
          {"reference", ball_fields(reference, max_digits, reference.is_finite())}};
}

Fields summary_fields(const ClaimSummary& claim) {
  return {{"claim", claim.id},
          {"expected", verdict_value(claim.expected)},
          {"title", claim.title},
          {"statement", claim.statement}};
}

Fields claim_fields(const ClaimResult& result, const Digits& digits) {
  return {
      {"claim", result.claim.id},
      {"verdict", to_string(result.verdict)},
      {"expected", verdict_value(result.claim.expected)},
      {"constant", constant_value(result.constant, digits)},
      {"points", count_points(result)},
      {"reason", unless_empty(result.reason)},
      {"title", result.claim.title},
      {"statement", result.claim.statement},
      list_field("series", result.series, [&](const ClaimSeries& series) { return series_fields(series, digits); })};
}

Fields point_fields(const ClaimPoint& point, const Digits& digits) {
  const auto outward = [&](const Bracket& bracket) {
    const bool is_known = bracket.low.is_finite();
    return Fields{{"low", only_if(is_known, significant(bracket.low, digits.bracket, MPFR_RNDD))},
                  {"high", only_if(is_known, significant(bracket.high, digits.bracket, MPFR_RNDU))}};
  };
  return {{"parameters", point.parameters},
          {"position", significant(point.position, digits.position, MPFR_RNDN)},
          {"verdict", point.verdict ? to_string(*point.verdict) : "measured"},
          {"measured", outward(point.measured)},
          {"bound", outward(point.bound)},
          {"ratio", outward(point.ratio)},
          {"reason", unless_empty(point.reason)}};
}

long count_points(const ClaimResult& result, std::optional<ClaimVerdict> verdict) {
  long count = 0;
  for (const ClaimSeries& series : result.series) {
    count += verdict ? std::ranges::count(series.points, verdict, &ClaimPoint::verdict) : std::ssize(series.points);
  }
  return count;
}

std::string significant(const Mpfr& x, int digits, mpfr_rnd_t direction) {
  std::array<char, 64> text{};
  mpfr_snprintf(text.data(), text.size(), "%.*R*g", digits, direction, x.raw());
  // A Python program may have set a locale with a decimal comma.
  return replaced(text.data(), ",", ".");
}

std::string significant(const Ball& x, int digits, mpfr_rnd_t direction) {
  if (!x.is_finite()) return "inf";
  Mpfr midpoint{0.0, 2 * Ball::default_bits};
  arf_get_mpfr(midpoint.raw(), arb_midref(x.raw()), direction);
  return significant(midpoint, digits, direction);
}

}  // namespace oscquad::request
