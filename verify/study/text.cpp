#include "study/text.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <oscquad/decimal.hpp>

#include "ball/estimates.hpp"
#include "plot/formatted.hpp"
#include "study/trials.hpp"
#include "theorems/line_fit.hpp"

namespace oscquad {
namespace detail {
namespace {

std::string padded(const std::string& word, std::size_t width) {
  return std::string(width - std::min(width - 1, word.size()), ' ') + word;
}

template <class Test>
long points_where(const Study& study, const Test& test) {
  return std::ranges::count_if(study.points, test);
}

long points_used_as(const Study& study, PointUse use) {
  return std::ranges::count(study.points, use, &StudyPoint::use);
}

std::string remark_on(const StudyPoint& point) {
  std::string remark = point.misses_tolerance() ? "  missed" : "";
  if (point.use == PointUse::rounding_floor) remark += "  rounding floor";
  if (point.use == PointUse::plateau) remark += "  plateau";
  if (point.use == PointUse::before_law) remark += "  before the law";
  if (point.use == PointUse::unusable && point.refusal.empty()) remark += "  left out";
  return remark;
}

std::string error_table(const Study& study) {
  // Where the integral is zero, there is no relative error.
  const bool is_absolute = points_where(study, [](const auto& p) { return p.errors.error.total.is_finite(); }) == 0 &&
                           points_where(study, [](const auto& p) { return p.errors.integral.is_finite(); }) > 0;
  const bool has_tolerance = points_where(study, [](const auto& p) { return p.tol.has_value(); }) > 0;
  const bool has_cost =
      points_where(study, [](const auto& p) { return p.evaluations.has_value(); }) > 0 && study.varied != "evaluations";
  const auto line = [&](const std::array<std::string, 6>& words) {
    std::string text = padded(words[0], 14) + padded(words[1], 10);
    if (study.knows_truncation) text += padded(words[2], 12) + padded(words[3], 10);
    if (has_tolerance && study.varied != "tol") text += padded(words[4], 11);
    return has_cost ? text + padded(words[5], 13) : text;
  };
  std::string table = filled("{}: proved {} errors\n{}\n", study.label, is_absolute ? "absolute" : "relative",
                             line({study.varied, "total", "truncation", "rounding", "tolerance", "evaluations"}));
  for (const StudyPoint& point : study.points) {
    const ErrorBounds& errors = is_absolute ? point.errors.absolute_error : point.errors.error;
    const std::string position = position_text(point.position);
    table += point.refusal.empty()
                 ? line({position, decimal_upper_bound(errors.total), decimal_upper_bound(errors.truncation),
                         decimal_upper_bound(errors.rounding), point.tol ? general(point.tol->to_double(), 2) : "",
                         point.evaluations ? std::to_string(*point.evaluations) : ""})
                 : padded(position, 14) + "   refused";
    table += remark_on(point) + "\n";
  }
  return table;
}

std::string law_line(const Study& study) {
  const Law& law = study.law;
  const char* error = study.knows_truncation ? "absolute truncation" : "absolute error";
  const long used = points_used_as(study, PointUse::fitted);
  if (law.standard_error) {
    std::string text =
        filled("fitted law, not proved: {}, {} ~ {}", to_string(law.kind), error, law_formula(law, study.varied));
    if (law.exponent && *law.standard_error >= 0.005) text += " +/- " + fixed(*law.standard_error, 2);
    text += filled(", from {} of {} points", used, study.points.size());
    if (law.scatter > 1.5) text += filled(", which stray from it by a factor of about {}", law.scatter.value_or(0));
    return text + (std::abs(law.exponent.value_or(1)) < 0.05 ? "; the error does not fall\n" : "\n");
  }
  if (law.kind == Law::Kind::superexponential) {
    return filled("no law: the {} falls faster than exponentially in {} at these points\n", error, study.varied);
  }
  if (law.kind == Law::Kind::neither) {
    return filled("no law: the {} is neither algebraic nor exponential in {} at these points\n", error, study.varied);
  }
  if (used < 3) return filled("no law: it needs 3 points that are not left out, and has {}\n", used);
  return filled("no law: these points do not tell; take more values of {}, over a wider range\n", study.varied);
}

/// The same law as the study's, fitted to the stated shape at the same points.
Law stated_law(const Study& study) {
  LineFit line;
  for (const StudyPoint& point : study.points) {
    if (!point.stated || point.use != PointUse::fitted) continue;
    const Ball position = study.varied == "kappa" ? abs(point.position) : point.position;
    line.add(study.law.base ? position.to_double() : approximate_log10(position),
             approximate_log10(point.stated->value));
  }
  Law law;
  if (study.law.exponent) law.exponent = line.slope();
  if (study.law.base && line.slope()) law.base = std::pow(10.0, line.slope().value_or(0));
  return law;
}

std::string stated_line(const Study& study) {
  const auto first = std::ranges::find_if(study.points, [](const StudyPoint& p) { return p.stated.has_value(); });
  if (!study.constant || first == study.points.end()) return "";
  const std::string formula = law_formula(stated_law(study), study.varied);
  return filled("stated shape ({}){}: the truncation at these points needs c = {}\n", first->stated.value().source,
                formula.empty() ? "" : " ~ " + formula, decimal_upper_bound(*study.constant));
}

std::string study_summary(const Study& study) {
  std::string text = law_line(study);
  const auto count = [&](long points, const char* pattern) {
    if (points > 0) text += filled(pattern, filled("{} of {} points", points, study.points.size())) + "\n";
  };
  count(points_used_as(study, PointUse::rounding_floor), "left out: {}, on the rounding floor");
  count(points_used_as(study, PointUse::plateau),
        "left out: {}, on a plateau; a lower precision or another parameter may limit the error there");
  count(points_used_as(study, PointUse::before_law), "left out: {}, before the law sets in");
  count(points_where(study, [](const auto& p) { return p.use == PointUse::unusable && p.refusal.empty(); }),
        "left out: {}, where the error is unknown or may be zero, or kappa is zero");
  count(points_where(study, [](const auto& p) { return p.errors.error.rounding > p.errors.error.truncation; }),
        "rounding exceeds the truncation at {}, so the total does not follow it there");
  const auto lacks_digits = [](const StudyPoint& p) { return 10 * p.errors.error.total > 1; };
  if (std::ranges::all_of(study.points, lacks_digits)) text += "no point has a correct digit, so a rate says little\n";
  text += stated_line(study);
  count(points_where(study, [](const auto& p) { return p.stated && !p.stated->side_condition_holds; }),
        "n is too small for that statement at {}");
  const long judged = points_where(study, [](const auto& p) { return p.tol && p.errors.error.total.is_finite(); });
  const long misses = points_where(study, &StudyPoint::misses_tolerance);
  return judged == 0 ? text
                     : text + filled("the proved error misses the tolerance at {} of {} points\n", misses, judged);
}

}  // namespace

std::string position_text(const Ball& x) {
  constexpr int digits = 10;
  const double value = x.to_double();
  return std::isnormal(value) || x.is_zero() ? general(value, digits) : to_decimal(x, digits).mid;
}

std::string law_formula(const Law& law, const std::string& varied) {
  const std::string name = varied.find_first_of(", ") == std::string::npos ? varied : "(" + varied + ")";
  // Adding zero turns -0 into 0.
  if (law.exponent) return name + "^" + fixed(std::round(100 * *law.exponent) / 100 + 0.0, 2);
  if (!law.base) return "";
  // A base near 1 needs the digits that tell it from 1.
  const double nines = std::clamp(-std::log10(std::abs(1 - *law.base)), 0.0, 14.0);
  const std::string base = general(*law.base, 3 + static_cast<int>(nines));
  return (base.find('e') == std::string::npos ? base : "(" + base + ")") + "^" + name;
}

}  // namespace detail

std::string to_string(const Study& study) { return detail::error_table(study) + detail::study_summary(study); }

std::string to_string(Law::Kind kind) {
  constexpr std::array names{"algebraic", "exponential", "superexponential", "neither", "undetermined"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string to_string(PointUse use) {
  constexpr std::array names{"fitted", "before_law", "rounding_floor", "plateau", "unusable"};
  return names.at(static_cast<std::size_t>(use));
}

}  // namespace oscquad
