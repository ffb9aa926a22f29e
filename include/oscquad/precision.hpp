#pragma once

#include <concepts>
#include <cstdint>
#include <string>

namespace oscquad {

/// The most decimal digits that anything may be asked for.
inline constexpr long max_digits = 100'000;

/// A floating-point type: "double", "quad", or MPFR with a number of decimal digits.
class Precision {
 public:
  enum class Kind : std::uint8_t { binary64, quad, mpfr };

  Precision() = default;
  /// These throw InputError for another name, or for digits outside 3 to max_digits.
  Precision(const std::string& name);
  Precision(const char* name) : Precision{std::string{name}} {}
  template <std::integral Integer>
  Precision(Integer digits) : Precision{std::to_string(digits)} {}

  [[nodiscard]] Kind kind() const { return kind_; }
  /// Of the significand.
  [[nodiscard]] long bits() const;
  /// Zero unless the kind is mpfr.
  [[nodiscard]] long digits() const { return digits_; }

 private:
  Kind kind_ = Kind::binary64;
  long digits_ = 0;
};

[[nodiscard]] std::string to_string(const Precision& precision);

}  // namespace oscquad
