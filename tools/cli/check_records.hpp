#pragma once
// What `check` shows of each row, and of them all.

#include <array>
#include <optional>
#include <oscquad/check.hpp>
#include <string>
#include <vector>

#include "output.hpp"

namespace oscquad::cli {

struct CheckedRow {
  std::size_t number = 0;
  std::size_t line = 0;
  std::string id;
  std::string kappa_text;
  Ball kappa{};
  /// Nothing if the row could not be read.
  std::optional<Judgement> judgement{};
  /// The file, the line and what is wrong there.
  std::string fault{};
};

/// The text of the first row starts with the table's heading.
[[nodiscard]] Record record_of(const CheckedRow& row);

/// Counts the verdicts, and keeps the few worst rows.
class CheckSummary {
 public:
  void add(const CheckedRow& row);
  [[nodiscard]] std::string text() const;

 private:
  std::array<std::size_t, 3> verdicts_{};
  std::size_t unreadable_ = 0;
  std::size_t claims_ = 0;
  std::size_t dishonest_ = 0;
  /// The worst first.
  std::vector<CheckedRow> worst_;
};

/// Correct digits against kappa.
class DigitsPlot {
 public:
  void add(const CheckedRow& row);
  [[nodiscard]] bool is_empty() const { return points_.empty(); }
  [[nodiscard]] std::string svg(const std::string& title, const Expression& tol) const;

 private:
  struct Point {
    double kappa;
    double log10_kappa;
    double digits;
    double attainable;
    Verdict verdict;
  };
  std::vector<Point> points_;
};

}  // namespace oscquad::cli
