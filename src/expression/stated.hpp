#pragma once
// The formulas that records state, applied to the operands of a call.

#include <functional>
#include <initializer_list>
#include <optional>

#include "expression/node.hpp"

namespace oscquad::detail {

/// A name that a field of a record may use beside those of the arguments.
struct NamedValue {
  std::string_view name;
  Expression value;
};

/// A formula of the function's record, which must not be empty. It is built by the public operations, from left to
/// right, so it has its conditions, and InputError is thrown if it has no value.
[[nodiscard]] Expression stated(facts::Formula formula, const Function& function,
                                const std::vector<Expression>& operands, std::initializer_list<NamedValue> more = {});
[[nodiscard]] inline Expression stated(facts::Formula formula, const Expression& call,
                                       std::initializer_list<NamedValue> more = {}) {
  return stated(formula, *call->function, call->operands, more);
}

[[nodiscard]] inline bool has_quotient(const Expression& e) {
  return e->kind == Kind::function && !e->function->quotient.empty();
}
/// Nothing if the record has no definition.
[[nodiscard]] std::optional<Expression> by_definition(const Expression& call);

/// The index of the last term of the record's power series, if it has a last one.
[[nodiscard]] std::optional<long> last_term(const Expression& call);
/// The first coefficients of that series.
[[nodiscard]] std::vector<Expression> series_coefficients(const Expression& call, long count);
/// The call as the sum of such a series, if it ends.
[[nodiscard]] std::optional<Expression> written_out(const Expression& call);

/// The interval of the record's real axis that holds the argument. `sign` is asked about its difference from each end.
/// Null if one answer is 0, or the record has no real axis.
[[nodiscard]] const facts::Interval* interval_of(const Function& function, const std::vector<Expression>& operands,
                                                 const std::function<int(const Expression&)>& sign);

/// Reads a formula of a record into nodes that are not canonical: nothing is simplified, and a call has its arguments
/// in the order of the text. `names` come before the built-in values, and every record can be named.
[[nodiscard]] Expression parse_as_written(std::string_view text, const Expression::Parameters& names);

}  // namespace oscquad::detail
