#pragma once

#include <map>
#include <oscquad/problem.hpp>
#include <string>
#include <vector>

#include "rows/columns.hpp"

namespace oscquad::rows {

/// The text of each parameter that an option defines.
using Definitions = std::map<std::string, std::string>;

/// The names that the expressions among the options use.
[[nodiscard]] std::vector<std::string> names_in_options(const Arguments& arguments);

/// Makes the problem of a row from its cells, and from the options where it has none.
class RowProblems {
 public:
  /// Throws InputError for a fault in the options that every row would meet.
  RowProblems(const Arguments& arguments, const Columns& columns);

  [[nodiscard]] Problem at(const Row& row) const;
  /// The cell, or else the option, or else "".
  [[nodiscard]] std::string text(const Row& row, Role role) const;

  [[nodiscard]] const Definitions& definitions() const { return definitions_; }

 private:
  class Scope;

  void check_options() const;
  [[nodiscard]] bool has_double_inputs(const Row& row) const;

  const Arguments* arguments_;
  const Columns* columns_;
  Definitions definitions_;
  std::vector<std::string> option_names_;
  /// The expressions among the options that use no parameter, and so are read only once.
  std::map<Role, Expression> fixed_;
};

}  // namespace oscquad::rows
