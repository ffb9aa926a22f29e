#include "local/expansion.hpp"

#include <algorithm>
#include <utility>

#include "expression/constant.hpp"

namespace oscquad::detail {

Expansion Expansion::of(Term term) {
  Expansion result;
  if (!term.value.is_zero()) result.terms.push_back(std::move(term));
  return result;
}

Order Expansion::leading_order() const {
  if (!terms.empty()) return terms[0].order;
  return rest ? rest->order : Order{};
}

int Expansion::trend(const Order& factor) const {
  int highest = rest ? (rest->order * factor).trend() : -1;
  for (const Term& term : terms) highest = std::max(highest, (term.order * factor).trend());
  return highest;
}

bool Expansion::is_real() const {
  return are_real(growth) && are_real(terms) && (!rest || (rest->range.is_real() && rest->order.is_real()));
}

bool Expansion::has_lasting_lead() const {
  if (terms.empty() || !terms[0].value.is_nonzero()) return false;
  const Order& lead = terms[0].order;
  const auto cannot_cancel = [&](const Term& term) {
    const Order ratio = term.order / lead;
    return ratio.trend() < 0 || (ratio.trend() == 0 && ratio.power_ball(power_sign_bits).is_nonzero());
  };
  return (!rest || (rest->order / lead).trend() < 0) && std::all_of(terms.begin() + 1, terms.end(), cannot_cancel);
}

bool are_real(const std::vector<Term>& terms) {
  return std::ranges::all_of(terms, [](const Term& term) { return term.value.is_real() && term.order.is_real(); });
}

Term constant_term(const Expression& constant, long bits) {
  Term term{.value = enclose_accurately(constant, bits), .exact = constant};
  if (!term.value.is_finite()) throw Refusal{"the constant " + describe(constant) + " cannot be enclosed"};
  return term;
}

Term operator*(const Term& a, const Term& b) {
  Term result{.order = a.order * b.order, .value = a.value * b.value};
  if (a.exact && b.exact) result.exact = *a.exact * *b.exact;
  return result;
}

std::vector<Term> collected(std::vector<Term> terms, const Deadline* deadline) {
  std::vector<Term*> sorted;
  sorted.reserve(terms.size());
  for (Term& term : terms) sorted.push_back(&term);
  std::ranges::sort(sorted, [](const Term* a, const Term* b) {
    const int order = compare(a->order, b->order);
    return order != 0 ? order < 0 : a < b;
  });

  std::vector<Term> result;
  for (auto next = sorted.begin(); next != sorted.end();) {
    Term total = std::move(**next++);
    for (; next != sorted.end() && compare((*next)->order, total.order) == 0; ++next) {
      const Term& other = **next;
      total.value += other.value;
      total.exact = total.exact && other.exact ? std::optional{*total.exact + *other.exact} : std::nullopt;
    }
    const auto is_unclear = [](const Ball& part) { return !part.is_zero() && !part.is_nonzero(); };
    if (total.exact && (is_unclear(total.value.real()) || is_unclear(total.value.imag()))) {
      if (deadline != nullptr) deadline->check();
      total.value = enclose_accurately(*total.exact, total.value.bits());
    }
    if (!total.value.is_zero()) result.push_back(std::move(total));
  }
  return result;
}

std::vector<Term> scaled(std::vector<Term> terms, const Term& factor) {
  for (Term& term : terms) term = term * factor;
  return terms;
}

std::vector<Term> real_parts(const std::vector<Term>& terms) {
  std::vector<Term> parts;
  for (const Term& term : terms) {
    if (!term.order.is_real()) throw Refusal{"an exponent that oscillates cannot be bounded"};
    if (!term.value.real().is_zero()) parts.push_back({.order = term.order, .value = term.value.real()});
  }
  return parts;
}

}  // namespace oscquad::detail
