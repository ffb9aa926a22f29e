#include "rows/reported.hpp"

#include <algorithm>

#include "audit/nearest.hpp"
#include "expression/node.hpp"
#include "rows/numbers.hpp"

namespace oscquad::rows {
namespace {

/// Columns that hold a value.
struct Source {
  Role re;
  std::optional<Role> im;
  bool is_ours;
};

// In order of preference.
constexpr std::array<Source, 5> sources{{{Role::re, Role::im, false},
                                         {Role::value, std::nullopt, false},
                                         {Role::re_quad, Role::im_quad, true},
                                         {Role::re_double, Role::im_double, true},
                                         {Role::re_mid, Role::im_mid, true}}};

ComplexNumeral complex_in(const std::string& text) {
  auto number = read_complex(text);
  if (!number) throw InputError{detail::in_quotes(text) + " is not a number"};
  return std::move(*number);
}

Reported real_value_of(const Numeral& number) {
  if (!number.is_finite()) return {};
  const Expression value = number.value();
  const Expression place = number.last_place();
  return {value, place, std::nullopt, detail::is_literal_zero(value) ? value : place};
}

Reported from_parts(const Reported& re, const Reported& im) {
  if (!re.value || !im.value) return {};
  return {*re.value + Expression::i() * *im.value, re.last_place + im.last_place, std::nullopt,
          re.nonzero_last_place + im.nonzero_last_place};
}

Reported value_of(const ComplexNumeral& number) {
  return number.im ? from_parts(real_value_of(number.re), real_value_of(*number.im)) : real_value_of(number.re);
}

Reported part_in(const std::string& text) {
  const ComplexNumeral number = complex_in(text);
  if (number.im) throw InputError{detail::in_quotes(text) + " is complex; name a column of complex numbers 'value'"};
  return value_of(number);
}

/// SciPy reports the errors of the two parts as one complex number.
std::optional<Expression> error_in(const std::string& text) {
  const ComplexNumeral number = complex_in(text);
  Expression sum = 0;
  for (const Numeral& part : {number.re, number.im.value_or(Numeral{.text = "0"})}) {
    if (!part.is_finite()) return std::nullopt;
    const bool is_negative =
        part.text.starts_with('-') && part.text.find_first_not_of("-0.x") < part.text.find_first_of("ep");
    if (is_negative) throw InputError{"an error cannot be negative, as " + detail::in_quotes(text) + " is"};
    sum += part.value();
  }
  return sum;
}

std::optional<Expression> claimed_error(const Columns& columns, const RowView& cells, const Source& source) {
  const auto error = [&](Role role) {
    return cells.has(columns.of(role)) ? cells.read(*columns.of(role), error_in) : std::nullopt;
  };
  if (!source.is_ours) return error(Role::error);
  if (source.re != Role::re_mid) return std::nullopt;
  const auto re = error(Role::re_rad);
  const auto im = error(Role::im_rad);
  return re && im ? std::optional{*re + *im} : std::nullopt;
}

InputError missing(const Columns& columns, std::size_t column) {
  return InputError{"column " + detail::in_quotes(columns.names()[column]) +
                    ": the value is missing; write a number, or nan if it was lost"};
}

/// Our rounded columns stand for binary numbers.
Reported as_binary(Reported reported, Role re) {
  if (!reported.value || (re != Role::re_double && re != Role::re_quad)) return reported;
  return {detail::nearest(*reported.value, re == Role::re_quad ? detail::binary128 : detail::binary64), 0, {}};
}

Reported value_in(const Columns& columns, const RowView& cells, const Source& source) {
  const std::size_t first = *columns.of(source.re);
  if (!source.im) return cells.read(first, [](const std::string& text) { return value_of(complex_in(text)); });
  Reported re = cells.read(first, part_in);
  if (!columns.of(*source.im)) return re;
  if (!cells.has(columns.of(*source.im))) throw missing(columns, *columns.of(*source.im));
  return from_parts(re, cells.read(*columns.of(*source.im), part_in));
}

}  // namespace

void require_value_columns(const Columns& columns) {
  if (!columns.doubt().empty()) throw InputError{columns.doubt()};
  if (columns.of(Role::im) && !columns.of(Role::re)) {
    throw InputError{"there is a column for the imaginary part, but none for the real part; name that 're'"};
  }
  if (std::ranges::none_of(sources, [&](const Source& source) { return columns.of(source.re).has_value(); })) {
    throw InputError{"no column holds the values; name them 're' and 'im', or 'value'"};
  }
}

std::vector<std::string> notes_on_columns(const Columns& columns, const Arguments& arguments) {
  const auto name_of = [&](Role role) { return detail::in_quotes(columns.names()[columns.of(role).value()]); };
  std::vector<std::string> notes;
  if (columns.of(Role::re) && columns.of(Role::value)) {
    notes.push_back("the column " + name_of(Role::re) + " is judged, in preference to " + name_of(Role::value));
  } else if (columns.of(Role::re) && !columns.of(Role::im)) {
    notes.push_back("no column 'im' goes with " + name_of(Role::re) + ", so the values are taken to be real");
  }
  for (const Role role : expression_roles) {
    if (!columns.of(role) || !arguments.has(option_name(role))) continue;
    notes.push_back("the column " + name_of(role) + " takes the place of " + arguments.spelt(option_name(role)) +
                    " where it is filled in");
  }
  return notes;
}

Reported read_reported(const Columns& columns, const Row& row) {
  const RowView cells{columns, row};
  require_value_columns(columns);
  std::optional<std::size_t> empty;
  for (const Source& source : sources) {
    // A value that the user's program did not give must not be made good by one of ours.
    if (source.is_ours && (columns.of(Role::re) || columns.of(Role::value))) break;
    const bool lacks_a_part = source.is_ours && columns.of(*source.im) && !cells.has(columns.of(*source.im));
    if (lacks_a_part || !cells.has(columns.of(source.re))) {
      if (!empty) empty = columns.of(source.re);
      continue;
    }
    Reported reported = as_binary(value_in(columns, cells, source), source.re);
    reported.error = claimed_error(columns, cells, source);
    return reported;
  }
  throw missing(columns, *empty);
}

}  // namespace oscquad::rows
