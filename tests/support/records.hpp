#pragma once
// The records of the table with values for their parameters, and Arb's values of them.

#include <algorithm>
#include <functional>
#include <oscquad/errors.hpp>
#include <vector>

#include "ball/estimates.hpp"
#include "expression/constant.hpp"
#include "expression/evaluator.hpp"
#include "expression/stated.hpp"
#include "functions/family.hpp"
#include "support/catch.hpp"
#include "support/samples.hpp"

namespace oscquad::detail::facts {

using testing::sample_bits;

/// A record, with values for all its arguments but the last.
struct Subject {
  const Function* record;
  std::vector<Expression> constants;

  const Function* operator->() const { return record; }

  [[nodiscard]] Expression of(const Expression& u) const {
    std::vector<Expression> arguments = constants;
    arguments.push_back(u);
    return call_of(*record, arguments);
  }

  [[nodiscard]] std::vector<Expression> operands(const Expression& u = Expression::x()) const {
    std::vector<Expression> all = constants;
    all.insert(all.begin(), u);
    return all;
  }

  /// As it stands, with no case or exact value applied.
  [[nodiscard]] Expression call() const { return make_node(Kind::function, operands(), record); }

  [[nodiscard]] Expression formula(Formula text, std::initializer_list<NamedValue> more = {}) const {
    return stated(text, *record, operands(), more);
  }

  [[nodiscard]] ComplexBall by(OnBall function, const ComplexBall& z) const {
    return value_of(function, z, enclose_parameters(call(), sample_bits));
  }

  [[nodiscard]] ComplexBall truth(const ComplexBall& z) const { return by(record->value, z); }

  /// By a central difference. Its error is far below what `is_close` allows.
  [[nodiscard]] ComplexBall slope(const ComplexBall& z, const ComplexBall& direction = 1) const {
    const ComplexBall step = ldexp(direction, -60);
    return (truth(z + step) - truth(z - step)) / ldexp(step, 1);
  }

  [[nodiscard]] bool is_holomorphic(const ComplexBall& z) const {
    return evaluate(of(Expression::x()), z + centred_box(Ball{1.0 / 1024}), Holomorphy::required).is_finite();
  }
};

/// Unlike an overlap, a wide ball fails this.
inline bool is_close(const ComplexBall& a, const ComplexBall& b, long bits = 80) {
  return a.is_finite() && b.is_finite() && abs(a - b) <= ldexp(1 + abs(b), -bits);
}

/// The multiples of `first` as parameters, and i or -i as a turn. Nothing if they make the record another one.
inline std::optional<Subject> subject_with(const Function& record, const Expression& first, int turn) {
  Subject subject{&record, {}};
  for (long k = 1; k < std::ssize(record.arguments); ++k) {
    const Argument& argument = record.arguments[static_cast<std::size_t>(k - 1)];
    if (argument.takes == Argument::Takes::real_values && !is_number(first)) return std::nullopt;
    subject.constants.push_back(argument.name == "turn" ? turn * Expression::i() : first * k * k);
  }
  try {
    const Expression call = subject.of(Expression::x());
    const bool is_replaced = record.stands_for.empty() && call->function != &record;
    return is_replaced ? std::nullopt : std::optional{subject};
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// Runs the check on each record that has a value, with a few values of its parameters.
inline void for_each_subject(const std::function<void(const Subject&)>& check) {
  for (const Function& record : function_table()) {
    if (record.value == nullptr) continue;
    int turn = 1;
    for (const char* first : {"1/4", "2", "-3/4", "-3", "1/3+i/2"}) {
      turn = -turn;
      const std::optional<Subject> subject = subject_with(record, first, turn);
      // The polynomial is tested through legendre_p. Its turned form is never built.
      const bool is_unused =
          record.name == "gauss_polynomial" || (record.name.starts_with("gauss") && first[0] == '-' && first[2] == 0);
      CAPTURE(record.name, first);
      if (subject && !is_unused) check(*subject);
      if (record.arguments.size() == 1) break;
    }
  }
}

}  // namespace oscquad::detail::facts
