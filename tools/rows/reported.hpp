#pragma once

#include <optional>
#include <oscquad/expression.hpp>

#include "rows/columns.hpp"

namespace oscquad::rows {

/// What the user's program computed.
struct Reported {
  /// Exact, as written. Nothing if a part is NaN or infinite.
  std::optional<Expression> value;
  /// The sum over the parts of half a unit in the last decimal place. A hex float or a bare integer adds nothing.
  Expression last_place;
  /// The claimed absolute error. Nothing if it is absent, NaN or infinite.
  std::optional<Expression> error;
  /// As `last_place`, without a part that is zero: that is often written 0.0, however many digits the other has.
  Expression nonzero_last_place{};
};

/// Choices among the columns that could surprise the user.
[[nodiscard]] std::vector<std::string> notes_on_columns(const Columns& columns, const Arguments& arguments);

/// Each throws InputError.
void require_value_columns(const Columns& columns);
[[nodiscard]] Reported read_reported(const Columns& columns, const Row& row);

}  // namespace oscquad::rows
