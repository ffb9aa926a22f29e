#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <vector>

#include "checked_row.hpp"

namespace oscquad::cli {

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

}  // namespace oscquad::cli
