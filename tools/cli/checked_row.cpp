#include "checked_row.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <oscquad/decimal.hpp>

#include "request/results.hpp"

namespace oscquad::cli {
namespace {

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

}  // namespace

std::string short_kappa(const CheckedRow& row) {
  if (row.kappa_text.empty()) return "-";
  const double value = row.kappa.to_double();
  return std::isnormal(value) || row.kappa.is_zero() ? fmt::format("{:.6g}", value) : to_decimal(row.kappa, 3).mid;
}

std::string printable(std::string text) {
  std::ranges::replace_if(text, [](unsigned char c) { return c < ' ' || c == '\x7f'; }, ' ');
  return text;
}

Record record_of(const CheckedRow& row) {
  const std::string heading = row.number > 1
                                  ? ""
                                  : table_line({"row", "kappa", "verdict", "digits", "error <=", "claim", "cond kappa",
                                                "cond limits", "attainable", "cause", row.id.empty() ? "" : "id"});
  return {checked_fields(row), heading + checked_text(row), row.fault, status_of(row)};
}

}  // namespace oscquad::cli
