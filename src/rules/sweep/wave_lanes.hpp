#pragma once
// The one text of the inner loop. `Lanes` gives a vector type, a·b + c, the error of a product, and rounding.
// Each file passes a type of its own unnamed namespace, so the linker cannot mix code for different processors.

#include "rules/sweep/waves.hpp"

namespace oscquad::detail::sweep {

template <class Lanes>
class WaveLanes {
 public:
  static void sum(const WaveSum& sum, const Batch& batch) {
    static_assert(Batch::padding % (ways * width) == 0);
    for (std::size_t k = 0; k < batch.count; k += ways * width) sum_group(sum, batch, k);
  }

 private:
  using Vector = typename Lanes::Vector;
  static constexpr std::size_t width = sizeof(Vector) / sizeof(double);
  /// Independent vectors in flight, which hide the latency of Horner's rule.
  static constexpr std::size_t ways = 4;
  struct Pair {
    Vector re;
    Vector im;
  };

  static Vector all(double x) { return x - Vector{}; }

  static Vector load(const double* source) {
    Vector x;
    __builtin_memcpy(&x, source, sizeof x);
    return x;
  }

  /// x less a nearby integer, exactly.
  static Vector fraction(Vector x) { return x - Lanes::round(x); }

  static Vector reduced_turns(const Wave& wave, Vector kappa, Vector kappa_low) {
    const Vector turns = all(wave.turns);
    const Vector product = kappa * turns;
    Vector rest = Lanes::product_error(kappa, turns, product);
    rest = Lanes::multiply_add(kappa, all(wave.turns_low), rest);
    rest = Lanes::multiply_add(kappa_low, turns, rest);
    return fraction(fraction(product) + fraction(rest));
  }

  /// The series of cos x (Power = 0) or of sin x / x (Power = 1). Its coefficients fold to constants.
  template <int Power>
  static Vector taylor(Vector square, double coefficient = 1) {
    constexpr int last_power = 20;
    if constexpr (Power >= last_power) {
      return all(coefficient);
    } else {
      const Vector rest = taylor<Power + 2>(square, -coefficient / ((Power + 1) * (Power + 2)));
      return Lanes::multiply_add(rest, square, all(coefficient));
    }
  }

  /// exp(2πi · turns) for |turns| <= 1/2. Squaring the half angle spares the choice of a quadrant.
  static Pair rotation(Vector turns) {
    const Vector half = turns * 0x1.921fb54442d18p1;
    const Vector square = half * half;
    const Vector sine = half * taylor<1>(square);
    const Vector cosine = taylor<0>(square);
    return {(cosine - sine) * (cosine + sine), (sine + sine) * cosine};
  }

  [[gnu::flatten]] static void sum_group(const WaveSum& sum, const Batch& batch, std::size_t start) {
    Vector variables[2][ways];
    Pair total[ways];
#pragma GCC unroll 4
    for (std::size_t j = 0; j < ways; ++j) {
      const Vector kappa = load(batch.kappa + start + j * width);
      variables[0][j] = (kappa - sum.centre) * (1 / sum.radius);
      variables[1][j] = sum.radius / kappa;
      total[j] = {all(0), all(0)};
    }
    for (const Wave* wave = sum.waves; wave != sum.waves + sum.count; ++wave) {
      const Vector* const x = variables[wave->inverse ? 1 : 0];
      const double* const coefficients = sum.coefficients + 2 * wave->first;
      Pair value[ways]{};
      for (std::size_t k = 0; k < wave->count; ++k) {
#pragma GCC unroll 4
        for (std::size_t j = 0; j < ways; ++j) {
          value[j].re = Lanes::multiply_add(value[j].re, x[j], all(coefficients[2 * k]));
          value[j].im = Lanes::multiply_add(value[j].im, x[j], all(coefficients[2 * k + 1]));
        }
      }
#pragma GCC unroll 4
      for (std::size_t j = 0; j < ways; ++j) {
        const std::size_t at = start + j * width;
        const Pair turn = wave->turns == 0
                              ? Pair{all(1), all(0)}
                              : rotation(reduced_turns(*wave, load(batch.kappa + at), load(batch.kappa_low + at)));
        total[j].re += Lanes::multiply_add(value[j].re, turn.re, -(value[j].im * turn.im));
        total[j].im += Lanes::multiply_add(value[j].re, turn.im, value[j].im * turn.re);
      }
    }
#pragma GCC unroll 4
    for (std::size_t j = 0; j < ways; ++j) {
      __builtin_memcpy(batch.re + start + j * width, &total[j].re, sizeof(Vector));
      __builtin_memcpy(batch.im + start + j * width, &total[j].im, sizeof(Vector));
    }
  }
};

}  // namespace oscquad::detail::sweep
