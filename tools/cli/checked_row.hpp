#pragma once
// What `check` shows of a row.

#include <cstddef>
#include <optional>
#include <oscquad/check.hpp>
#include <string>

#include "output.hpp"

namespace oscquad::cli {

struct CheckedRow {
  std::size_t number = 0;
  std::size_t line = 0;
  std::string id;
  std::string kappa_text;
  Ball kappa;
  /// Nothing if the row could not be read.
  std::optional<Judgement> judgement;
  /// The file, the line and what is wrong there.
  std::string fault;
};

[[nodiscard]] std::string short_kappa(const CheckedRow& row);
/// A name from a file must not break the line or drive the terminal.
[[nodiscard]] std::string printable(std::string text);

/// The text of the first row starts with the table's heading.
[[nodiscard]] Record record_of(const CheckedRow& row);

}  // namespace oscquad::cli
