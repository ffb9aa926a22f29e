#include "checked_row.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <oscquad/decimal.hpp>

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

}  // namespace oscquad::cli
