// A panel across which the phase turns far is integrated by parts: a polynomial in 1/κ at each end, which all but
// cancels its neighbour's. Each run of the other panels becomes one Taylor series about the centre of the octave.

#include "rules/sweep/band.hpp"

#include <algorithm>
#include <cmath>

namespace oscquad::detail::sweep {
namespace {

/// Enough for the series of exp(x) up to x = cluster_turn / 4, and for integration by parts.
constexpr std::size_t most_powers = 30;

Wide operator+(const Wide& a, double b) {
  const double sum = a.high + b;
  const double part = sum - a.high;
  return {sum, a.low + ((a.high - (sum - part)) + (b - part))};
}

Wide in_turns(const Wide& angle) {
  constexpr Wide per_radian{0x1.45f306dc9c883p-3, -0x1.6b01ec5417056p-57};
  const double product = angle.high * per_radian.high;
  const double rest =
      std::fma(angle.high, per_radian.high, -product) + (angle.high * per_radian.low + angle.low * per_radian.high);
  return Wide{product, 0} + rest;
}

Number times_i(Number z) { return {-z.imag(), z.real()}; }

/// A wave in the making.
struct Term {
  Wide phase;
  double phase_error = 0;
  bool inverse = false;
  /// The lowest power first.
  std::array<Number, most_powers> coefficients{};
  /// The largest value of the variable.
  double reach = 1;

  [[nodiscard]] double size() const {
    double sum = 0;
    for (std::size_t k = most_powers; k-- > 0;) sum = sum * reach + size_of(coefficients[k]);
    return sum;
  }

  /// About the largest value of the polynomial, which may be a tenth of its size.
  [[nodiscard]] double peak() const {
    double peak = 0;
    for (const double x : inverse ? std::array{0.5, 0.75, 1.0} : std::array{-1.0, 0.0, 1.0}) {
      Number sum;
      for (std::size_t k = most_powers; k-- > 0;) sum = sum * (x * reach) + coefficients[k];
      peak = std::max(peak, size_of(sum));
    }
    return peak;
  }
};

/// Gathers the terms of ∫ f exp(i · sign · |κ| · g).
class Gatherer {
 public:
  Gatherer(const Octave& octave, const Band& band, int sign) : octave_{octave}, band_{&band}, sign_{1.0 * sign} {}

  void add(const BisectedPiece& mesh) {
    const std::span<const SweptPanel> panels = mesh.panels;
    for (std::size_t k = 0; k < panels.size();) {
      if (!turns_far(panels[k])) {
        k += add_cluster(mesh, panels.subspan(k));
        continue;
      }
      const SweptPanel& panel = panels[k];
      if (k == 0 || !turns_far(panels[k - 1])) open_end(mesh.offset + panel.start, panel.start_error);
      add_end(panel, -1);
      if (++k == panels.size() && mesh.last_phase) {
        open_end(*mesh.last_phase, 0);
      } else {
        open_end(mesh.offset + panel.end, panel.end_error);
      }
      add_end(panel, 1);
    }
    for (const SweptPanel& panel : panels) {
      const double turn = octave_.low * std::abs(panel.end - panel.start);
      error += panel.error + panel.fading_error * fading_turn / std::max(turn, fading_turn);
    }
  }

  std::vector<Term> terms;
  double error = 0;

 private:
  [[nodiscard]] bool turns_far(const SweptPanel& panel) const {
    return panel.filon && octave_.low * std::abs(panel.end - panel.start) > cluster_turn;
  }

  void open_end(const Wide& phase, double phase_error) {
    terms.push_back(
        {.phase = phase, .phase_error = phase_error, .inverse = true, .reach = band_->radius / octave_.low});
  }

  /// Adds side · Σ (-1)^k p^(k)(end) / (iκ)^(k+1) to the last term, for the end on that side.
  void add_end(const SweptPanel& panel, double side) {
    const auto& derivatives = lobatto_rows().derivatives;
    Term& term = terms.back();
    const double ratio = sign_ / (band_->radius * (panel.end - panel.start) / 2);
    Number factor{0, -side * sign_ / band_->radius};
    double reach = term.reach;
    for (std::size_t k = 0; k <= degree; ++k) {
      Number derivative;
      double size = 0;
      for (std::size_t n = degree + 1; n-- > k;) {
        const Number part = (*panel.filon)[n] * derivatives[k][n];
        derivative += (n + k) % 2 == 0 ? part : side * part;
        size += size_of(part);
      }
      term.coefficients[k + 1] += factor * derivative;
      error += epsilon * size * size_of(factor) * reach;
      factor = times_i(factor) * ratio;
      reach *= term.reach;
    }
  }

  /// Makes one term of as many of the first panels as it can, and returns their number.
  std::size_t add_cluster(const BisectedPiece& mesh, std::span<const SweptPanel> panels) {
    double least = infinity;
    double most = -infinity;
    std::size_t count = 0;
    for (const SweptPanel& panel : panels) {
      const double lower = std::min({least, panel.start, panel.end});
      const double upper = std::max({most, panel.start, panel.end});
      if (count > 0 && (turns_far(panel) || (upper - lower) * 2 * band_->radius > cluster_turn)) break;
      least = lower;
      most = upper;
      ++count;
    }
    const double middle = least + (most - least) / 2;
    Term term{.phase = mesh.offset + middle};
    for (const SweptPanel& panel : panels.first(count)) {
      add_masses(term, panel, middle);
      term.phase_error = std::max({term.phase_error, panel.start_error, panel.end_error});
    }
    terms.push_back(term);
    return count;
  }

  void add_masses(Term& term, const SweptPanel& panel, double middle) {
    // Summing each panel apart keeps small masses from being lost.
    std::array<Number, most_powers> moments{};
    double size = 0;
    double farthest = 0;
    for (const Mass& mass : panel.masses) {
      const double y = sign_ * ((panel.start - middle) + mass.offset);
      const double angle = band_->radius * y;
      Number power = mass.weight * std::polar(1.0, band_->centre * y);
      for (Number& moment : moments) {
        moment += power;
        power *= angle;
      }
      size += size_of(mass.weight) * (2 + std::abs(band_->centre * y) / 2);
      farthest = std::max(farthest, std::abs(angle));
    }
    Number factor = 1;
    for (std::size_t k = 0; k < most_powers; ++k) {
      term.coefficients[k] += factor * moments[k];
      factor = times_i(factor) / static_cast<double>(k + 1);
    }
    error += size * (epsilon + size_of(factor) * std::pow(farthest, most_powers));
  }

  Octave octave_;
  const Band* band_;
  double sign_;
};

/// Adds weight · term, without the highest powers as far as they stay below `negligible` together.
void append(Band& band, const Term& term, int sign, Number weight, double negligible) {
  std::size_t count = most_powers;
  double dropped = 0;
  for (double power = std::pow(term.reach, most_powers - 1); count > 0; --count, power /= term.reach) {
    const double size = size_of(term.coefficients[count - 1]) * power;
    if (!(dropped + size <= negligible)) break;
    dropped += size;
  }
  band.error += size_of(weight) * dropped;
  if (count == 0) return;
  const Wide turns = in_turns(term.phase);
  band.waves.push_back({sign * turns.high, sign * turns.low, term.inverse, band.coefficients.size() / 2, count});
  while (count-- > 0) {
    const Number coefficient = weight * term.coefficients[count];
    band.coefficients.insert(band.coefficients.end(), {coefficient.real(), coefficient.imag()});
  }
}

/// Adds weight · ∫ f exp(i · sign · |κ| · g).
void add_exponential(Band& band, std::span<const BisectedPiece> meshes, const Octave& octave, int sign, Number weight) {
  Gatherer gatherer{octave, band, sign};
  for (const BisectedPiece& mesh : meshes) gatherer.add(mesh);
  double largest = 0;
  for (const Term& term : gatherer.terms) {
    const double size = term.size();
    gatherer.error += size * (4 * epsilon + std::min(octave.high * term.phase_error, 2.0));
    // Holding the phase in two doubles turns the term as a whole.
    gatherer.error += term.peak() * std::min(octave.high * 4 * epsilon * epsilon * std::abs(term.phase.high), 2.0);
    largest = std::max(largest, size);
  }
  band.error += size_of(weight) * gatherer.error;
  for (const Term& term : gatherer.terms) append(band, term, sign, weight, aim * largest);
}

}  // namespace

Band make_band(std::span<const BisectedPiece> meshes, const Octave& octave, Kernel kernel) {
  Band band{.centre = (octave.low + octave.high) / 2, .radius = (octave.high - octave.low) / 2};
  if (kernel == Kernel::exp) {
    add_exponential(band, meshes, octave, octave.sign, 1);
  } else {
    for (const int side : {1, -1}) {
      const Number weight = kernel == Kernel::cos ? Number{0.5} : Number{0, -0.5 * side};
      add_exponential(band, meshes, octave, side * octave.sign, weight);
    }
  }
  if (std::isnan(band.error)) band.error = infinity;
  return band;
}

}  // namespace oscquad::detail::sweep
