#pragma once
// Numbers as programs and spreadsheets print them.

#include <cstdint>
#include <optional>
#include <oscquad/expression.hpp>
#include <string>
#include <string_view>

namespace oscquad::rows {

enum class Mark : std::uint8_t { none, point, comma };

/// A real number as it was written.
struct Numeral {
  /// "-1.50e-3", "0x1.8p1", "inf", "-inf" or "nan". It keeps the digits that were written.
  std::string text;
  /// The decimal mark, if there is one.
  Mark mark = Mark::none;
  /// As in 1.234 and 1,234, the mark could also separate thousands. `text` takes it for a decimal mark.
  bool could_be_thousands = false;
  bool has_groups = false;

  [[nodiscard]] bool is_finite() const { return text != "nan" && !text.ends_with("inf"); }
  /// Exact. Throws InputError for NaN.
  [[nodiscard]] Expression value() const;
  /// Half a unit in the last decimal place; zero for a bare integer or a hex float.
  [[nodiscard]] Expression last_place() const;
};

struct ComplexNumeral {
  Numeral re;
  /// Nothing if the number was written as a real one.
  std::optional<Numeral> im;

  [[nodiscard]] std::string text() const;
};

/// #NUM!, #DIV/0!, #N/A and their translations, or the #### of a column that is too narrow.
[[nodiscard]] bool is_spreadsheet_error(std::string_view text);

/// Each gives nothing if the text is not a number.
[[nodiscard]] std::optional<Numeral> read_real(std::string_view text);
[[nodiscard]] std::optional<ComplexNumeral> read_complex(std::string_view text);

}  // namespace oscquad::rows
