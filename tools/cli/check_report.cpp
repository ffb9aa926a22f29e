#include "check_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <oscquad/decimal.hpp>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"

namespace oscquad::cli {
namespace {

template <class T>
Value if_known(const std::optional<T>& value) {
  return value ? Value{*value} : Value{};
}

Value if_any(const std::string& text) { return text.empty() ? Value{} : Value{text}; }

/// The estimates are good for two or three digits.
Value estimate(const std::optional<double>& value) {
  if (!value) return {};
  return *value > 1e300 || *value < 1e-300 ? *value : std::stod(fmt::format("{:.3g}", *value));
}

void add_bracket(std::vector<Field>& fields, const std::string& name, const Bracket& bracket) {
  fields.push_back({name + "/low", bracket.low.is_finite() ? Value{decimal_lower_bound(bracket.low)} : Value{}});
  fields.push_back({name + "/high", bracket.high.is_finite() ? Value{decimal_upper_bound(bracket.high)} : Value{}});
}

std::vector<Field> checked_fields(const CheckedRow& row) {
  const Judgement judgement = row.judgement.value_or(Judgement{});
  const bool has_digits = judgement.verdict != Verdict::undecided || judgement.absolute_error.high.is_finite();
  std::vector<Field> fields{{"row", static_cast<long>(row.number)},
                            {"line", static_cast<long>(row.line)},
                            {"id", if_any(row.id)},
                            {"kappa", if_any(row.kappa_text)},
                            {"verdict", row.judgement ? to_string(judgement.verdict) : "error"},
                            {"correct_digits", has_digits ? Value{judgement.correct_digits} : Value{}}};
  add_bracket(fields, "relative_error", judgement.relative_error);
  add_bracket(fields, "absolute_error", judgement.absolute_error);
  const Condition& condition = judgement.condition;
  const auto [re, im] = to_decimal(judgement.reference.value);
  const auto if_enclosed = [&](const std::string& text) {
    return judgement.reference.value.is_finite() ? Value{text} : Value{};
  };
  fields.insert(fields.end(), {{"honest", if_known(judgement.honest)},
                               {"condition/kappa", estimate(condition.kappa)},
                               {"condition/from", estimate(condition.from)},
                               {"condition/to", estimate(condition.to)},
                               {"attainable_digits", if_known(condition.attainable_digits)},
                               {"cause", judgement.cause == Cause::none ? Value{} : Value{to_string(judgement.cause)}},
                               {"reason", if_any(row.judgement ? judgement.reason : row.fault)},
                               {"reference/re/mid", if_enclosed(re.mid)},
                               {"reference/re/rad", if_enclosed(re.rad)},
                               {"reference/im/mid", if_enclosed(im.mid)},
                               {"reference/im/rad", if_enclosed(im.rad)}});
  return fields;
}

std::string table_line(const std::array<std::string, 11>& cells) {
  std::string line =
      fmt::format("{:>5} {:>11}  {:<9} {:>6} {:>9}  {:<9} {:>10} {:>11} {:>10}  {:<12} {}", cells[0], cells[1],
                  cells[2], cells[3], cells[4], cells[5], cells[6], cells[7], cells[8], cells[9], cells[10]);
  return line.erase(line.find_last_not_of(' ') + 1) + "\n";
}

std::string short_kappa(const CheckedRow& row) {
  if (row.kappa_text.empty()) return "-";
  const double value = row.kappa.to_double();
  return std::isnormal(value) || row.kappa.is_zero() ? fmt::format("{:.6g}", value) : to_decimal(row.kappa, 3).mid;
}

/// A name from a file must not break the line or drive the terminal.
std::string printable(std::string text) {
  std::ranges::replace_if(text, [](unsigned char c) { return c < ' ' || c == '\x7f'; }, ' ');
  return text;
}

std::string checked_text(const CheckedRow& row) {
  const std::string number = std::to_string(row.number);
  if (!row.judgement) return table_line({number, "-", "error", "", "", "", "", "", "", "", printable(row.id)});
  const Judgement& judgement = *row.judgement;
  const Condition& condition = judgement.condition;
  const auto shown = [](const std::optional<double>& value) { return value ? fmt::format("{:.2g}", *value) : "-"; };
  const std::string limits = condition.from && condition.to ? shown(*condition.from + *condition.to) : "-";
  const Ball& error = judgement.relative_error.high;
  std::string claim = "-";
  if (judgement.honest) claim = *judgement.honest ? "honest" : "too small";
  return table_line({number, short_kappa(row), to_string(judgement.verdict),
                     judgement.absolute_error.high.is_finite() ? fmt::format("{:.1f}", judgement.correct_digits) : "-",
                     error.is_finite() ? decimal_upper_bound(error) : "-", claim, shown(condition.kappa), limits,
                     condition.attainable_digits ? fmt::format("{:.1f}", *condition.attainable_digits) : "-",
                     judgement.cause == Cause::none ? "" : to_string(judgement.cause), printable(row.id)});
}

Exit status_of(const CheckedRow& row) {
  if (!row.judgement) return Exit::bad_input;
  const Judgement& judgement = *row.judgement;
  if (judgement.verdict == Verdict::pass) return Exit::success;
  const bool is_refused = judgement.reference.status == Status::refused && judgement.cause != Cause::not_finite;
  return is_refused ? Exit::refused : Exit::fell_short;
}

/// Failures come before undecided rows, and those before passes. Among equals, the larger error is the worse.
bool is_worse(const CheckedRow& a, const CheckedRow& b) {
  const auto badness = [](const Judgement& judgement) {
    constexpr std::array ranks{0, 2, 1};
    const Ball& error = judgement.relative_error.high;
    double size = judgement.verdict == Verdict::pass ? -HUGE_VAL : HUGE_VAL;
    if (error.is_positive()) size = detail::approximate_log10(error);
    return std::pair{ranks.at(static_cast<std::size_t>(judgement.verdict)), size};
  };
  return badness(*a.judgement) > badness(*b.judgement);
}

}  // namespace

Record record_of(const CheckedRow& row) {
  Record record;
  record.fields = checked_fields(row);
  if (row.number == 1) {
    record.text = table_line({"row", "kappa", "verdict", "digits", "error <=", "claim", "cond kappa", "cond limits",
                              "attainable", "cause", row.id.empty() ? "" : "id"});
  }
  record.text += checked_text(row);
  record.message = row.fault;
  record.status = status_of(row);
  return record;
}

void CheckSummary::add(const CheckedRow& row) {
  constexpr std::size_t most_named = 3;
  if (!row.judgement) {
    ++unreadable_;
    return;
  }
  ++verdicts_.at(static_cast<std::size_t>(row.judgement->verdict));
  claims_ += row.judgement->honest.has_value() ? 1 : 0;
  dishonest_ += row.judgement->honest == false ? 1 : 0;
  const auto place = std::ranges::upper_bound(worst_, row, is_worse);
  if (place == worst_.end() && worst_.size() == most_named) return;
  worst_.insert(place, row);
  if (worst_.size() > most_named) worst_.pop_back();
}

std::string CheckSummary::text() const {
  const auto [passed, failed, undecided] = verdicts_;
  std::string text = fmt::format("{} pass, {} fail, {} undecided", passed, failed, undecided);
  if (unreadable_ > 0) text += fmt::format(", {} could not be read", unreadable_);
  if (claims_ > 0) text += fmt::format("; {} of {} claimed errors are too small", dishonest_, claims_);
  text += worst_.empty() ? ".\n" : ". The worst:\n";
  for (const CheckedRow& row : worst_) {
    const std::string id = row.id.empty() ? "" : ", " + printable(row.id);
    const std::string kappa = row.kappa_text.empty() ? "" : ", kappa = " + short_kappa(row);
    text += fmt::format("  row {} (line {}{}{}): {}\n", row.number, row.line, id, kappa, to_string(*row.judgement));
  }
  return worst_.empty()
             ? text
             : text + "Verdicts and errors are proved. Conditions, attainable digits and causes are estimates.\n";
}

void DigitsPlot::add(const CheckedRow& row) {
  if (!row.judgement || row.judgement->reference.status == Status::refused) return;
  points_.push_back({row.kappa.to_double(), detail::approximate_log10(row.kappa), row.judgement->correct_digits,
                     row.judgement->condition.attainable_digits.value_or(std::nan("")), row.judgement->verdict});
}

std::string DigitsPlot::svg(const std::string& title, const Expression& tol) const {
  const bool is_positive = std::ranges::all_of(points_, [](const Point& p) { return std::isfinite(p.log10_kappa); });
  const auto position = [&](const Point& point) { return is_positive ? point.log10_kappa : point.kappa; };
  Plot plot{title, {"κ", is_positive ? Scale::log : Scale::linear}, {"proved correct digits", Scale::linear}, {}};
  for (const Verdict verdict : {Verdict::pass, Verdict::fail, Verdict::undecided}) {
    PlotSeries series{to_string(verdict), {}, Stroke::markers, static_cast<int>(verdict)};
    for (const Point& point : points_) {
      if (point.verdict == verdict) series.points.push_back({position(point), point.digits});
    }
    if (!series.points.empty()) plot.series.push_back(std::move(series));
  }
  PlotSeries attainable{"attainable in double (estimate)", {}, Stroke::line, 3};
  for (const Point& point : points_) attainable.points.push_back({position(point), point.attainable});
  std::sort(attainable.points.begin(), attainable.points.end(),
            [](const PlotPoint& a, const PlotPoint& b) { return a.x < b.x; });
  const double asked = -detail::approximate_log10(detail::enclose_accurately(tol, Ball::default_bits).real());
  PlotSeries tolerance{
      "tolerance", {{attainable.points.front().x, asked}, {attainable.points.back().x, asked}}, Stroke::dashed, 4};
  plot.series.push_back(std::move(attainable));
  if (std::isfinite(asked)) plot.series.push_back(std::move(tolerance));
  return to_svg(plot);
}

}  // namespace oscquad::cli
