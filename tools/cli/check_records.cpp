#include "check_records.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <oscquad/decimal.hpp>

#include "ball/estimates.hpp"

namespace oscquad::cli {
namespace {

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

Fields checked_fields(const CheckedRow& row) {
  Fields fields{{"row", static_cast<long>(row.number)},
                {"line", static_cast<long>(row.line)},
                {"id", request::unless_empty(row.id)},
                {"kappa", request::unless_empty(row.kappa_text)}};
  request::append(fields, request::judgement_fields(row.judgement.value_or(Judgement{}), front_end().digits));
  if (!row.judgement) request::set(fields, {{"verdict", "error"}, {"reason", row.fault}});
  return fields;
}

std::string table_line(const std::array<std::string, 11>& cells) {
  std::string line =
      fmt::format("{:>5} {:>11}  {:<9} {:>6} {:>9}  {:<9} {:>10} {:>11} {:>10}  {:<12} {}", cells[0], cells[1],
                  cells[2], cells[3], cells[4], cells[5], cells[6], cells[7], cells[8], cells[9], cells[10]);
  return line.erase(line.find_last_not_of(' ') + 1) + "\n";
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
  const std::string heading = row.number > 1
                                  ? ""
                                  : table_line({"row", "kappa", "verdict", "digits", "error <=", "claim", "cond kappa",
                                                "cond limits", "attainable", "cause", row.id.empty() ? "" : "id"});
  return {checked_fields(row), heading + checked_text(row), row.fault, status_of(row)};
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
    text += fmt::format("  row {} (line {}{}{}): {}\n", row.number, row.line, id, kappa,
                        front_end().worded(to_string(*row.judgement)));
  }
  if (worst_.empty()) return text;
  return text + "Verdicts and errors are proved. Conditions, attainable digits and causes are estimates.\n";
}

}  // namespace oscquad::cli
