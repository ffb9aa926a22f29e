#pragma once

#include <string>
#include <vector>

#include "checked_row.hpp"

namespace oscquad::cli {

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
