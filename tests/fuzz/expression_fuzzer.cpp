// A libFuzzer target, run by tools/fuzz. Any text either throws InputError, or gives a formula that keeps its value
// when it is printed and read back, and when it is multiplied out.

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>
#include <iostream>
#include <oscquad/errors.hpp>
#include <random>

#include "expression/algebra.hpp"
#include "expression/constant.hpp"

namespace oscquad::detail {
namespace {

constexpr long bits = 64;

void require_same_value(const Expression& before, const Expression& after, const char* step) {
  if (same(before, after)) return;
  for (const Expression& point : {number({3, 7}), number({-11, 5})}) {
    const ComplexBall a = enclose(substitute(before, point), bits);
    const ComplexBall b = enclose(substitute(after, point), bits);
    if (!a.is_finite() || !b.is_finite() || a.overlaps(b)) continue;
    std::cerr << step << " changed " << before.to_string() << " into " << after.to_string() << '\n';
    std::abort();
  }
}

void exercise(std::string_view text) {
  const Expression e = Expression::parse(text);
  if (infinite_sign(e) != 0) return;
  require_same_value(e, Expression::parse(e.to_string()), "printing");
  require_same_value(e, expand(e), "expanding");
  static_cast<void>(polynomial_degree(e));
  static_cast<void>(derivative(e));
}

/// Puts a larger formula in the place of one x. Unlike most changes of bytes, that keeps the text well formed.
std::string grown(std::string text, std::minstd_rand& random) {
  const auto pick = [&](const auto& choices) { return std::string{choices.at(random() % choices.size())}; };
  constexpr std::array operators{"+", "-", "*", "/", "^"};
  constexpr std::array atoms{"x", "x", "x", "0", "2", "32", "i", "pi", "e", "(-1)", "(1/2)", "(-2/3)", "1e9", "1e999"};
  const std::size_t place = text.find('x', random() % (text.size() + 1));
  if (place == std::string::npos) return "(" + text + ")" + pick(operators) + pick(atoms);
  const Function& function = function_table()[random() % function_table().size()];
  const std::array forms{name_of(function) + (function.arguments.size() == 1 ? "(x)" : "(" + pick(atoms) + ", x)"),
                         "(x" + pick(operators) + pick(atoms) + ")", "(" + pick(atoms) + pick(operators) + "x)",
                         pick(atoms)};
  return text.replace(place, 1, pick(forms));
}

}  // namespace
}  // namespace oscquad::detail

// NOLINTBEGIN(readability-identifier-naming): libFuzzer fixes the names.
extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t max_size);

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t max_size,
                                               unsigned seed) {
  std::minstd_rand random{seed};
  const std::string text = oscquad::detail::grown(std::string(data, data + size), random);
  if (random() % 4 == 0 || text.size() > max_size) return LLVMFuzzerMutate(data, size, max_size);
  std::ranges::copy(text, data);
  return text.size();
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    oscquad::detail::exercise(std::string(data, data + size));
  } catch (const oscquad::InputError&) {
    return 0;
  }
  return 0;
}
// NOLINTEND(readability-identifier-naming)
