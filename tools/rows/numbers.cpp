#include "rows/numbers.hpp"

#include <algorithm>
#include <array>
#include <oscquad/errors.hpp>

#include "expression/lexer.hpp"
#include "expression/node.hpp"
#include "rows/cell_text.hpp"

namespace oscquad::rows {
namespace {

using detail::Rational;
constexpr std::string_view decimal_digits = "0123456789";

bool consists_of(std::string_view text, std::string_view characters) {
  return !text.empty() && text.find_first_not_of(characters) == npos;
}

bool is_exponent(std::string_view text) {
  if (text.starts_with('+') || text.starts_with('-')) text.remove_prefix(1);
  return consists_of(text, decimal_digits);
}

/// In lower case, with ASCII for the minus and for the spaces and apostrophes that separate thousands.
std::string simplified(std::string_view text) {
  std::string result = lowered(stripped(text));
  if (std::ranges::all_of(result, [](char c) { return static_cast<unsigned char>(c) < 0x80U; })) return result;
  for (const char* minus : {"−", "–"}) result = replaced(result, minus, "-");
  for (const char* space : {"\u00A0", "\u2009", "\u202F"}) result = replaced(result, space, " ");
  return replaced(result, "’", "'");
}

bool is_infinity(std::string_view text) {
  return text == "inf" || text == "infinity" || text == "∞" || text.starts_with("1.#inf");
}

bool is_nan(std::string_view text) {
  constexpr auto names =
      std::to_array<std::string_view>({"nan", "qnan", "snan", "nanq", "nans", "na", "n/a", "indeterminate"});
  if (is_spreadsheet_error(text)) return true;
  if (text.ends_with(')') && text.find(')') + 1 == text.size()) text = text.substr(0, text.find('('));
  if (text.starts_with("1.#ind") || text.starts_with("1.#qnan") || text.starts_with("1.#snan")) return true;
  return consists_of(text, "*") || std::ranges::find(names, text) != names.end();
}

bool is_hex(std::string_view text) {
  if (!text.starts_with("0x")) return false;
  const std::size_t power = text.find('p');
  const std::string_view digits = text.substr(0, power).substr(2);
  return consists_of(digits, "0123456789abcdef.") && digits != "." && std::ranges::count(digits, '.') <= 1 &&
         (power == npos || is_exponent(text.substr(power + 1)));
}

/// "1,234,567", with any one separator.
bool is_grouped(std::string_view text) {
  const std::size_t first = text.find_first_not_of(decimal_digits);
  if (first == 0 || first > 3 || text[0] == '0' || (text.size() - first) % 4 != 0) return false;
  for (std::size_t k = first; k < text.size(); k += 4) {
    if (text[k] != text[first] || !consists_of(text.substr(k + 1, 3), decimal_digits)) return false;
  }
  return true;
}

std::optional<Numeral> read_mantissa(std::string_view text) {
  if (!consists_of(text, "0123456789.,' ") || text.find_first_of(decimal_digits) == npos) return std::nullopt;
  std::size_t mark = text.find_last_of(".,");
  if (mark != npos && text.find(text[mark]) != mark) mark = npos;
  const std::string_view whole = text.substr(0, mark);
  Numeral numeral{.text = std::string{whole}, .has_groups = whole.find_first_not_of(decimal_digits) != npos};
  if (numeral.has_groups && !is_grouped(whole)) return std::nullopt;
  std::erase_if(numeral.text, [](char c) { return c < '0' || c > '9'; });
  if (mark == npos) return numeral;
  const std::string_view fraction = text.substr(mark + 1);
  if (fraction.find_first_not_of(decimal_digits) != npos) return std::nullopt;
  numeral.mark = text[mark] == '.' ? Mark::point : Mark::comma;
  if (numeral.mark == Mark::comma && fraction.empty()) return std::nullopt;
  numeral.text.append(".").append(fraction);
  numeral.could_be_thousands = is_grouped(text);
  return numeral;
}

/// Fortran drops the letter before an exponent of three digits: 1.0-100.
bool has_bare_exponent(std::string_view text, std::size_t sign) {
  return sign + 4 == text.size() && text[sign + 1] != '0' && text.find('.') <= 1;
}

std::optional<Numeral> read_unsigned(std::string_view text) {
  if (is_infinity(text)) return Numeral{.text = "inf"};
  if (is_nan(text)) return Numeral{.text = "nan"};
  if (is_hex(text)) return Numeral{.text = std::string{text}};
  const std::size_t end = text.find_first_of("edfq+-");
  auto numeral = read_mantissa(text.substr(0, end));
  if (!numeral || end == npos) return numeral;
  const bool is_bare = text[end] == '+' || text[end] == '-';
  const std::string_view exponent = text.substr(is_bare ? end : end + 1);
  if (!is_exponent(exponent) || (is_bare && !has_bare_exponent(text, end))) return std::nullopt;
  numeral->text.append("e").append(exponent);
  numeral->could_be_thousands = false;
  return numeral;
}

std::optional<Numeral> read_signed(std::string_view text) {
  const bool is_negative = text.starts_with('-');
  if (is_negative || text.starts_with('+')) text = stripped(text.substr(1));
  auto numeral = read_unsigned(text);
  if (numeral && is_negative && numeral->text != "nan") numeral->text.insert(0, "-");
  return numeral;
}

/// "1+2i" without its unit. The sign that parts the two is the one that leaves a number on either side.
std::optional<ComplexNumeral> read_sum(std::string_view text) {
  constexpr int most_signs = 4;
  std::size_t sign = 0;
  for (int tries = 0; tries < most_signs && (sign = text.find_first_of("+-", sign + 1)) != npos; ++tries) {
    const auto re = read_signed(stripped(text.substr(0, sign)));
    // printf("%g+%gi") gives 1+-2i.
    const auto im = read_signed(text[sign] == '+' ? stripped(text.substr(sign + 1)) : text.substr(sign));
    if (re && im) return ComplexNumeral{*re, im};
  }
  const auto im = read_signed(text);
  return im ? std::optional{ComplexNumeral{{.text = "0"}, im}} : std::nullopt;
}

std::optional<ComplexNumeral> read_pair(std::string_view text) {
  const std::size_t middle = text.find(';') != npos ? text.find(';') : text.find(',');
  if (middle == npos || (text[middle] == ',' && text.rfind(',') != middle)) return std::nullopt;
  const auto re = read_signed(stripped(text.substr(0, middle)));
  const auto im = read_signed(stripped(text.substr(middle + 1)));
  return re && im ? std::optional{ComplexNumeral{*re, im}} : std::nullopt;
}

/// digits · base^exponent
struct Positional {
  std::string digits;
  long exponent = 0;
  bool is_hex = false;
};

Positional positional(std::string_view text) {
  Positional result{.digits = {}, .is_hex = text.find('x') != npos};
  const std::size_t power = text.find(result.is_hex ? 'p' : 'e');
  if (power != npos) {
    constexpr std::size_t longest = 15;
    const std::size_t first = std::min(text.size(), text.find_first_not_of("+-0", power + 1));
    if (text.size() - first > longest) {
      throw InputError{"the exponent of " + detail::in_quotes(text) + " is past the limit of 15 digits"};
    }
    result.exponent = std::stol(std::string{text.substr(power + 1)});
  }
  result.digits = text.substr(0, power).substr((text.starts_with('-') ? 1 : 0) + (result.is_hex ? 2 : 0));
  if (const std::size_t point = result.digits.find('.'); point != npos) {
    result.digits.erase(point, 1);
    result.exponent -= static_cast<long>(result.digits.size() - point) * (result.is_hex ? 4 : 1);
  }
  return result;
}

Rational from_hex(std::string_view digits) {
  constexpr std::size_t short_enough = 7;
  if (digits.size() <= short_enough) return std::stol(std::string{digits}, nullptr, 16);
  const std::size_t half = digits.size() / 2;
  return from_hex(digits.substr(0, half)) * Rational{16}.power(static_cast<long>(digits.size() - half)) +
         from_hex(digits.substr(half));
}

Expression scaled(const Rational& digits, long base, long exponent) {
  constexpr long most_written_out = 200'000;
  if (std::abs(exponent) <= most_written_out) return detail::number(digits * Rational{base}.power(exponent));
  return detail::number(digits) * detail::power(base, exponent);
}

}  // namespace

bool is_spreadsheet_error(std::string_view text) {
  constexpr auto not_available = std::to_array<std::string_view>({"#n/a", "#n/b", "#n/d", "#nv", "#н/д", "#Н/Д"});
  if (!text.starts_with('#') || text.size() < 3 || text.find(' ') != npos) return false;
  return text.ends_with('!') || text.ends_with('?') || consists_of(text, "#") ||
         std::ranges::find(not_available, lowered(text)) != not_available.end();
}

Expression Numeral::value() const {
  if (text == "nan") throw InputError{"a number is needed, not NaN"};
  const int sign = text.starts_with('-') ? -1 : 1;
  if (!is_finite()) return detail::signed_infinity(sign);
  const auto [digits, exponent, is_hex] = positional(text);
  return scaled((is_hex ? from_hex(digits) : Rational::from_digits(digits)) * sign, is_hex ? 2 : 10, exponent);
}

Expression Numeral::last_place() const {
  if (text.find('x') != npos || text.find_first_of(".e") == npos) return 0;
  return scaled({1, 2}, 10, positional(text).exponent);
}

std::string ComplexNumeral::text() const {
  if (!im) return re.text;
  return re.text + (im->text.starts_with('-') ? "" : "+") + im->text + "i";
}

std::optional<Numeral> read_real(std::string_view text) { return read_signed(simplified(text)); }

std::optional<ComplexNumeral> read_complex(std::string_view text) {
  const std::string simple = simplified(text);
  std::string_view rest = simple;
  if (const auto real = read_signed(rest)) return ComplexNumeral{*real, std::nullopt};
  if ((rest.starts_with('(') && rest.ends_with(')')) || (rest.starts_with('[') && rest.ends_with(']'))) {
    rest = stripped(rest.substr(1, rest.size() - 2));
    if (auto pair = read_pair(rest)) return pair;
  }
  for (const std::string_view unit : {"*im", "*i", "*j", "im", "i", "j"}) {
    if (rest.ends_with(unit)) return read_sum(stripped(rest.substr(0, rest.size() - unit.size())));
  }
  return std::nullopt;
}

}  // namespace oscquad::rows
