#include "check_summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ball/estimates.hpp"

namespace oscquad::cli {
namespace {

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

}  // namespace oscquad::cli
