#pragma once

#include <mpfr.h>

#include <algorithm>
#include <oscquad/scalar/scalar.hpp>

namespace oscquad {

/// An MPFR number that carries its precision in bits. An operation rounds to the larger precision of its operands.
/// There is no default precision, so threads cannot disturb one another.
class Mpfr {
 public:
  /// A zero that takes on the precision of whatever it meets.
  Mpfr() : Mpfr{0.0, MPFR_PREC_MIN} {}
  Mpfr(double value, long bits) : Mpfr{Unset{bits}} { mpfr_set_d(raw(), value, MPFR_RNDN); }
  Mpfr(mpfr_srcptr value, long bits) : Mpfr{Unset{bits}} { mpfr_set(raw(), value, MPFR_RNDN); }
  Mpfr(const Mpfr& other) : Mpfr{other.raw(), other.bits()} {}
  Mpfr(Mpfr&& other) noexcept : value_{other.value_}, owns_{other.owns_} { other.owns_ = false; }
  Mpfr& operator=(const Mpfr& other) { return *this = Mpfr{other}; }
  Mpfr& operator=(Mpfr&& other) noexcept {
    std::swap(value_, other.value_);
    std::swap(owns_, other.owns_);
    return *this;
  }
  ~Mpfr() {
    if (owns_) mpfr_clear(raw());
  }

  [[nodiscard]] long bits() const { return mpfr_get_prec(raw()); }
  [[nodiscard]] mpfr_ptr raw() { return &value_; }
  [[nodiscard]] mpfr_srcptr raw() const { return &value_; }

  Mpfr& operator+=(const Mpfr& other) { return *this = *this + other; }
  Mpfr& operator-=(const Mpfr& other) { return *this = *this - other; }
  Mpfr& operator*=(const Mpfr& other) { return *this = *this * other; }
  friend Mpfr operator+(const Mpfr& a, const Mpfr& b) { return a.combined(mpfr_add, b); }
  friend Mpfr operator-(const Mpfr& a, const Mpfr& b) { return a.combined(mpfr_sub, b); }
  friend Mpfr operator*(const Mpfr& a, const Mpfr& b) { return a.combined(mpfr_mul, b); }
  friend Mpfr operator/(const Mpfr& a, const Mpfr& b) { return a.combined(mpfr_div, b); }
  friend Mpfr operator-(const Mpfr& a) { return a.mapped(mpfr_neg); }
  friend bool operator<(const Mpfr& a, const Mpfr& b) { return mpfr_less_p(a.raw(), b.raw()) != 0; }
  friend bool operator==(const Mpfr& a, const Mpfr& b) { return mpfr_equal_p(a.raw(), b.raw()) != 0; }
  friend Mpfr abs(const Mpfr& a) { return a.mapped(mpfr_abs); }
  friend Mpfr sqrt(const Mpfr& a) { return a.mapped(mpfr_sqrt); }
  friend Mpfr exp(const Mpfr& a) { return a.mapped(mpfr_exp); }
  friend Mpfr log(const Mpfr& a) { return a.mapped(mpfr_log); }
  friend Mpfr sin(const Mpfr& a) { return a.mapped(mpfr_sin); }
  friend Mpfr cos(const Mpfr& a) { return a.mapped(mpfr_cos); }
  friend Mpfr pow(const Mpfr& a, const Mpfr& b) { return a.combined(mpfr_pow, b); }

 private:
  struct Unset {
    long bits;
  };
  explicit Mpfr(Unset size) { mpfr_init2(raw(), size.bits); }

  [[nodiscard]] Mpfr mapped(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const {
    Mpfr result{Unset{bits()}};
    function(result.raw(), raw(), MPFR_RNDN);
    return result;
  }
  [[nodiscard]] Mpfr combined(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t),
                              const Mpfr& other) const {
    Mpfr result{Unset{std::max(bits(), other.bits())}};
    function(result.raw(), raw(), other.raw(), MPFR_RNDN);
    return result;
  }

  __mpfr_struct value_{};
  bool owns_ = true;
};

template <>
struct Scalar<Mpfr> {
  static constexpr bool encloses = false;
  static long bits(const Mpfr& x) { return x.bits(); }
  static Mpfr with_bits(const Mpfr& x, long bits) { return {x.raw(), bits}; }
  static Mpfr make(double value, long bits) { return {value, bits}; }
  static Mpfr pi(long bits) {
    Mpfr result{0.0, bits};
    mpfr_const_pi(result.raw(), MPFR_RNDN);
    return result;
  }
  static double to_double(const Mpfr& x) { return mpfr_get_d(x.raw(), MPFR_RNDN); }
  static bool is_finite(const Mpfr& x) { return mpfr_number_p(x.raw()) != 0; }
  static bool vanishes(const Mpfr& x) { return mpfr_zero_p(x.raw()) != 0; }
};

}  // namespace oscquad
