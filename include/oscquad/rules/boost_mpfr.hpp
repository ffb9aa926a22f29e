#pragma once
// The rules for Boost's MPFR types.
//
// Before Boost 1.77, arithmetic on mpfr_float reads and writes one default precision for the whole process. So the rule
// itself runs on Mpfr, and only the caller's functions see Boost's type, with the default set to the call's precision.

#include <boost/multiprecision/mpfr.hpp>
#include <boost/version.hpp>
#include <mutex>
#include <oscquad/rules/quadrature.hpp>
#include <oscquad/scalar/mpfr.hpp>

namespace oscquad::detail {

template <unsigned Digits, boost::multiprecision::mpfr_allocation_type Allocation,
          boost::multiprecision::expression_template_option Templates>
std::bool_constant<Digits == 0> precision_varies(
    const boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<Digits, Allocation>, Templates>&);

template <class T>
concept BoostMpfr = requires(const T& x) { detail::precision_varies(x); };

/// Sets mpfr_float's default precision while it lives. Where that default is global, threads take turns.
class BorrowedPrecision {
 public:
  explicit BorrowedPrecision(long bits) {
    set(static_cast<unsigned>(boost::multiprecision::detail::digits2_2_10(bits)));
  }
  BorrowedPrecision(const BorrowedPrecision&) = delete;
  BorrowedPrecision& operator=(const BorrowedPrecision&) = delete;
  ~BorrowedPrecision() { set(before_); }

 private:
  using Float = boost::multiprecision::mpfr_float;
#if BOOST_VERSION >= 107700
  static void set(unsigned digits) { Float::thread_default_precision(digits); }
  unsigned before_ = Float::thread_default_precision();
#else
  static void set(unsigned digits) { Float::default_precision(digits); }
  static std::recursive_mutex& turn() {
    static std::recursive_mutex mutex;
    return mutex;
  }
  std::scoped_lock<std::recursive_mutex> lock_{turn()};
  unsigned before_ = Float::default_precision();
#endif
};

template <BoostMpfr T>
[[nodiscard]] Mpfr from_boost(const T& x) {
  return {x.backend().data(), mpfr_get_prec(x.backend().data())};
}

template <BoostMpfr T>
[[nodiscard]] T to_boost(const Mpfr& x) {
  T result;
  if constexpr (decltype(precision_varies(result))::value) mpfr_set_prec(result.backend().data(), x.bits());
  mpfr_set(result.backend().data(), x.raw(), MPFR_RNDN);
  return result;
}

template <BoostMpfr T, class Function>
[[nodiscard]] Complex<Mpfr> call_with_boost(const Function& function, const Mpfr& x) {
  const BorrowedPrecision borrowed{x.bits()};
  const T argument = to_boost<T>(x);
  const Complex<T> value = function(argument);
  return {Mpfr{value.re.backend().data(), x.bits()}, Mpfr{value.im.backend().data(), x.bits()}};
}

}  // namespace oscquad::detail

namespace oscquad::rules {

/// Safe to call from several threads at different precisions. The result has the greatest among kappa, from and to.
template <detail::BoostMpfr T>
[[nodiscard]] Estimate<T> quadrature(const Problem<T>& problem, const Parameters<T>& parameters = {}) {
  using detail::call_with_boost;
  using detail::from_boost;
  detail::require_whole_range(problem);
  Problem<Mpfr> own{.amplitude = [&](const Mpfr& x) { return call_with_boost<T>(problem.amplitude, x); },
                    .kappa = from_boost(problem.kappa),
                    .from = from_boost(problem.from),
                    .to = from_boost(problem.to),
                    .kernel = problem.kernel};
  if (!problem.phase.is_linear()) {
    own.phase = {[&](const Mpfr& x) { return call_with_boost<T>(problem.phase.value(), x).re; },
                 [&](const Mpfr& x) { return call_with_boost<T>(problem.phase.derivative(), x).re; }};
  }
  const Estimate<Mpfr> result =
      quadrature(own, detail::convert<Mpfr>(parameters, [](const T& x) { return from_boost(x); }));
  const detail::BorrowedPrecision borrowed{result.value.re.bits()};
  return {{detail::to_boost<T>(result.value.re), detail::to_boost<T>(result.value.im)}, result.evaluations};
}

}  // namespace oscquad::rules
