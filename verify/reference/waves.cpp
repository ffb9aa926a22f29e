#include "reference/waves.hpp"

#include <algorithm>
#include <optional>
#include <oscquad/errors.hpp>

#include "expression/algebra.hpp"
#include "expression/stated.hpp"
#include "expression/walk.hpp"
#include "local/far_forms.hpp"

namespace oscquad::detail {
namespace {

using Waves = std::vector<Wave>;

/// A higher power of a sum of waves is left whole, since its expansion costs the square of the exponent.
constexpr long max_power = 200;

/// The part of a phase that depends on x, multiplied out so that equal phases look alike.
Expression key_of(const Expression& phase) {
  std::vector<Expression> terms = terms_of(expand(phase));
  std::erase_if(terms, [](const Expression& term) { return !term->has_x; });
  return sum(terms);
}

Waves merged(const Waves& waves) {
  if (waves.size() == 1) return waves;
  ExpressionMap<std::size_t> places;
  std::vector<Expression> phases;
  std::vector<std::vector<Expression>> amplitudes;
  for (const Wave& wave : waves) {
    const Expression key = key_of(wave.phase);
    const auto [place, is_new] = places.try_emplace(key, phases.size());
    if (is_new) {
      phases.push_back(is_literal_zero(key) ? key : wave.phase);
      amplitudes.emplace_back();
    }
    const Expression lag = expand(wave.phase) - expand(phases[place->second]);
    amplitudes[place->second].push_back(wave.amplitude * exp(Expression::i() * lag));
  }
  Waves result;
  for (std::size_t k = 0; k < phases.size(); ++k) {
    const Expression amplitude = sum(amplitudes[k]);
    if (!is_literal_zero(amplitude)) result.push_back({amplitude, phases[k]});
  }
  return result;
}

std::optional<Waves> times(const Waves& a, const Waves& b) {
  if (a.size() * b.size() > 16 * max_waves) return std::nullopt;
  Waves waves;
  for (const Wave& left : a) {
    for (const Wave& right : b) waves.push_back({left.amplitude * right.amplitude, left.phase + right.phase});
  }
  waves = merged(waves);
  return waves.size() <= max_waves ? std::optional{waves} : std::nullopt;
}

/// Adds scale · e to `terms`, with constant factors distributed over sums.
void add_linear_terms(const Expression& scale, const Expression& e, std::vector<Expression>& terms) {
  if (e->kind == Kind::sum && e->has_x) {
    for (const Expression& term : e->operands) add_linear_terms(scale, term, terms);
    return;
  }
  const auto [constant, rest] = split_constant(e);
  if (rest->kind == Kind::sum) return add_linear_terms(product({scale, constant}), rest, terms);
  for (const Expression& part : terms_of(expand(product({scale, constant})))) terms.push_back(part * rest);
}

/// exp(exponent), with the terms that are known to be real, and those that are constant, in the amplitude.
Wave exponential_wave(const Expression& exponent) {
  if (has_real_constants(exponent)) return {exp(exponent), 0};
  static const Expression minus_i = -Expression::i();
  std::vector<Expression> terms;
  std::vector<Expression> size;
  std::vector<Expression> phase;
  for (const Expression& term : terms_of(exponent)) {
    if (!term->has_x || has_real_constants(term)) {
      size.push_back(term);
    } else if (const Expression turned = minus_i * term; has_real_constants(turned)) {
      phase.push_back(turned);
    } else {
      add_linear_terms(1, term, terms);
    }
  }
  for (const Expression& term : terms) {
    if (!term->has_x || has_real_constants(term)) {
      size.push_back(term);
    } else {
      phase.push_back(minus_i * term);
    }
  }
  return {exp(sum(size)), sum(phase)};
}

bool is_plain(const Waves& waves) { return waves.size() == 1 && is_literal_zero(waves[0].phase); }

/// The waves of special functions carry roots of unity, which hide that they cancel until they are multiplied out.
bool cancels(const Wave& wave) {
  constexpr int most_depth = 12;  // Deeper ones come from high powers, and are slow to multiply out.
  return wave.amplitude->kind == Kind::sum && wave.amplitude->depth <= most_depth &&
         any_part(wave.amplitude, is_amplitude) && is_literal_zero(expand(wave.amplitude));
}

class Splitter {
 public:
  Splitter(const std::function<bool(const Expression&)>& is_fast, const std::function<void()>& on_overflow)
      : is_fast_{&is_fast}, on_overflow_{&on_overflow} {}

  template <class Recurse>
  Waves operator()(const Expression& e, const Recurse& recurse) const {
    std::optional<Waves> waves;
    if (e->has_x && e->kind == Kind::function) waves = of_call(e);
    if (e->has_x && e->kind == Kind::power) waves = of_power(e, recurse);
    if (e->has_x && (e->kind == Kind::sum || e->kind == Kind::product)) waves = of_chain(e, map_operands(e, recurse));
    return waves.value_or(Waves{{e, 0}});
  }

 private:
  [[nodiscard]] std::optional<Waves> of_call(const Expression& e) const {
    if (is_exp(e)) return Waves{exponential_wave(e->operands[0])};
    const facts::Waves& known = e->function->waves;
    if (known.forward.empty()) return std::nullopt;
    const Expression exponent = stated(known.exponent, e);
    Wave forward = exponential_wave(exponent);
    if (!forward.phase->has_x || !(*is_fast_)(forward.phase)) return std::nullopt;
    Wave backward = exponential_wave(-exponent);
    forward.amplitude *= stated(known.forward, e);
    backward.amplitude *= stated(known.backward, e);
    return Waves{forward, backward};
  }

  template <class Recurse>
  [[nodiscard]] std::optional<Waves> of_power(const Expression& e, const Recurse& recurse) const {
    const Expression& exponent = e->operands[1];
    if (!has_real_constants(exponent)) return Waves{exponential_wave(exponent * log(e->operands[0]))};
    const long n = small_integer(exponent).value_or(0);
    if (n < 2 || n > max_power) return std::nullopt;
    const Waves base = recurse(e->operands[0]);
    if (is_plain(base)) return Waves{{same(base[0].amplitude, e->operands[0]) ? e : pow(base[0].amplitude, n), 0}};
    return of_product(std::vector(static_cast<std::size_t>(n), base));
  }

  [[nodiscard]] std::optional<Waves> of_product(const std::vector<Waves>& factors) const {
    std::optional<Waves> result = factors[0];
    for (std::size_t k = 1; k < factors.size() && result; ++k) result = times(*result, factors[k]);
    if (!result) (*on_overflow_)();
    return result;
  }

  [[nodiscard]] std::optional<Waves> of_chain(const Expression& e, const std::vector<Waves>& parts) const {
    if (std::ranges::all_of(parts, is_plain)) {
      // A plain part differs from its operand if its waves have cancelled.
      auto part = parts.begin();
      return Waves{{rebuilt_with(e, [&](const Expression&) { return (part++)->front().amplitude; }), 0}};
    }
    if (e->kind == Kind::product) return of_product(parts);
    Waves waves;
    for (const Waves& part : parts) waves.insert(waves.end(), part.begin(), part.end());
    waves = merged(waves);
    std::erase_if(waves, cancels);
    return waves;
  }

  const std::function<bool(const Expression&)>* is_fast_;
  const std::function<void()>* on_overflow_;
};

}  // namespace

Waves split_into_waves(const Expression& formula, const std::function<bool(const Expression&)>& is_fast,
                       const std::function<void()>& on_overflow) {
  return walk<Waves>(formula, Splitter{is_fast, on_overflow});
}

Waves without_conjugates(const Waves& waves) {
  if (waves.size() == 1) return waves;
  ExpressionMap<std::size_t> places;
  for (std::size_t k = 0; k < waves.size(); ++k) {
    const bool is_new = places.emplace(key_of(waves[k].phase), k).second;
    if (!is_new || !has_real_constants(waves[k].phase)) return waves;
  }
  Waves result;
  for (std::size_t k = 0; k < waves.size(); ++k) {
    const auto mirror = places.find(-key_of(waves[k].phase));
    if (mirror == places.end() || mirror->second == k) {
      result.push_back(waves[k]);
    } else if (mirror->second > k) {
      const Wave& other = waves[mirror->second];
      const Expression lag = -expand(other.phase) - expand(waves[k].phase);
      try {
        result.push_back(
            {waves[k].amplitude + conjugate(other.amplitude) * exp(Expression::i() * lag), waves[k].phase});
      } catch (const InputError&) {
        return waves;  // The conjugate cannot be written.
      }
    }
  }
  return result;
}

}  // namespace oscquad::detail
