#include "mathml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>
#include <oscquad/errors.hpp>
#include <utility>
#include <vector>

#include "expression/lexer.hpp"
#include "plot/line_plot.hpp"

namespace oscquad::cli {
namespace {

using detail::Symbol;
using detail::Token;

constexpr std::string_view math_opening = R"(<math displaystyle="true">)";

/// Browsers never break a line inside one element.
std::string may_break() { return fmt::format("</math><wbr>{}", math_opening); }

std::string sign_markup(std::string_view sign) { return fmt::format(R"(<mo form="infix">{}</mo>)", sign); }

const std::map<std::string_view, std::string_view>& letters() {
  static const std::map<std::string_view, std::string_view> all{
      {"alpha", "α"}, {"beta", "β"},  {"gamma", "γ"},  {"gam", "γ"},   {"delta", "δ"}, {"epsilon", "ε"}, {"eta", "η"},
      {"theta", "θ"}, {"kappa", "κ"}, {"lambda", "λ"}, {"mu", "μ"},    {"nu", "ν"},    {"pi", "π"},      {"rho", "ρ"},
      {"sigma", "σ"}, {"tau", "τ"},   {"phi", "φ"},    {"omega", "ω"}, {"Psi", "Ψ"},   {"Theta", "Θ"},
  };
  return all;
}

std::string name_markup(std::string_view name) {
  static const std::map<std::string_view, std::string_view> signs{{"log", "ln"}, {"dg", "g′"}, {"inf", "∞"}};
  if (name == "g1") return R"(<mrow><mi>g</mi><mo stretchy="false">(</mo><mn>1</mn><mo stretchy="false">)</mo></mrow>)";
  if (name.size() > 2 && name[name.size() - 2] == '_') {
    return fmt::format("<msub>{}{}</msub>", name_markup(name.substr(0, name.size() - 2)),
                       name_markup(name.substr(name.size() - 1)));
  }
  if (is_letter(name)) name = letters().at(name);
  return fmt::format("<mi>{}</mi>", signs.contains(name) ? signs.at(name) : name);
}

/// Markup of one element, and of the same without the brackets round it.
struct Set {
  std::string whole;
  std::string bare = whole;
  /// It needs no brackets as the base of a power.
  bool is_atom = true;
};

std::string fenced(std::string_view open, const std::string& inner, std::string_view close) {
  const bool is_tall = inner.find("<mfrac") != std::string::npos;
  return fmt::format(
      R"(<mrow><mo stretchy="{0}" lspace="0" rspace="0">{1}</mo>{2}<mo stretchy="{0}" lspace="0" rspace="0">{3}</mo></mrow>)",
      is_tall, open, inner, close);
}

std::string as_base(const Set& set) { return set.is_atom ? set.whole : fenced("(", set.whole, ")"); }

Set number_markup(std::string_view text) {
  const std::size_t mark = text.find_first_of("eE");
  if (mark == std::string_view::npos) return {fmt::format("<mn>{}</mn>", text)};
  const std::string_view digits = text.substr(std::min(text.find_first_of("123456789", mark), text.size() - 1));
  const std::string power =
      fmt::format("<msup><mn>10</mn><mn>{}{}</mn></msup>", text[mark + 1] == '-' ? "−" : "", digits);
  const std::string whole = text.substr(0, mark) == "1"
                                ? power
                                : fmt::format("<mrow><mn>{}</mn><mo>⋅</mo>{}</mrow>", text.substr(0, mark), power);
  return {whole, whole, false};
}

/// The calls that mathematics has a sign for.
std::optional<std::string> sign_for(std::string_view name, const std::vector<Set>& of) {
  const std::string& first = of.front().bare;
  const auto is = [&](std::string_view own, std::size_t count) { return name == own && of.size() == count; };
  if (is("sqrt", 1)) return "<msqrt>" + first + "</msqrt>";
  if (is("abs", 1)) return fenced("|", first, "|");
  if (is("ceil", 1)) return fenced("⌈", first, "⌉");
  if (is("floor", 1)) return fenced("⌊", first, "⌋");
  if (is("gamma", 1)) return R"(<mrow><mi mathvariant="normal">Γ</mi>)" + fenced("(", first, ")") + "</mrow>";
  if (is("factorial", 1)) return "<mrow>" + as_base(of[0]) + R"(<mo lspace="0" rspace="0">!</mo></mrow>)";
  if (is("bell", 1)) return "<msub><mi>B</mi>" + first + "</msub>";
  if (is("binomial", 2)) return fenced("(", R"(<mfrac linethickness="0">)" + first + of[1].bare + "</mfrac>", ")");
  if (is("norm", 2)) return "<msub>" + fenced("‖", first, "‖") + of[1].bare + "</msub>";
  if (is("derivative", 3)) {
    return fmt::format("<mrow><msup>{}{}</msup>{}</mrow>", first, fenced("(", of[1].bare, ")"),
                       fenced("(", of[2].bare, ")"));
  }
  if (is("integral", 3)) {
    return fmt::format(R"(<mrow><msubsup><mo>∫</mo>{}{}</msubsup>{}<mspace width=".2em"/><mi>dx</mi></mrow>)",
                       of[1].bare, of[2].bare, first);
  }
  if (!is("sum", 4)) return std::nullopt;
  return fenced("(",
                fmt::format("<munderover><mo>∑</mo><mrow>{}<mo>=</mo>{}</mrow>{}</munderover>{}", of[1].bare,
                            of[2].bare, of[3].bare, first),
                ")");
}

/// Follows the grammar of expressions, but keeps the order and the brackets of the text.
class Typesetter {
 public:
  explicit Typesetter(std::string_view formula) : tokens_{detail::tokenize(formula)} {}

  [[nodiscard]] std::string whole() {
    std::string markup = terms().whole;
    expect(Symbol::end);
    return markup;
  }

 private:
  bool accept(Symbol symbol) {
    if (tokens_.at(position_).symbol != symbol) return false;
    ++position_;
    return true;
  }

  void expect(Symbol symbol) {
    if (!accept(symbol)) throw InputError{"this is not a formula"};
  }

  [[nodiscard]] std::string gap() const { return depth_ == 0 ? may_break() : ""; }

  [[nodiscard]] Set row(const std::string& markup) const {
    const std::string whole = depth_ == 0 ? markup : "<mrow>" + markup + "</mrow>";
    return {whole, whole, false};
  }

  Set terms() {
    Set first = factors();
    std::string markup = first.whole;
    while (accept(Symbol::plus) || accept(Symbol::minus)) {
      markup += gap() + sign_markup(tokens_[position_ - 1].symbol == Symbol::plus ? "+" : "−");
      markup += factors().whole;
    }
    return markup == first.whole ? first : row(markup);
  }

  static std::string times(const Set& next) {
    const std::size_t first = next.whole.find("<mn>");
    const bool may_be_misread =
        (first != std::string::npos && first < std::min(next.whole.find("<mi"), next.whole.find("<mo"))) ||
        next.whole.starts_with("<mrow><mo form=\"prefix\"");
    return may_be_misread ? sign_markup("⋅") : R"(<mspace width=".17em"/>)";
  }

  /// A division takes the factors since the last one into its numerator. In an exponent it stays on the line.
  Set factors() {
    std::vector<Set> run{signed_power()};
    std::string done;
    const auto joined = [&](const std::string& between) {
      std::string markup = run.front().whole;
      for (std::size_t k = 1; k < run.size(); ++k) markup += between + times(run[k]) + run[k].whole;
      return markup;
    };
    while (accept(Symbol::times) || accept(Symbol::divide)) {
      const bool divides = tokens_[position_ - 1].symbol == Symbol::divide;
      const Set next = signed_power();
      if (divides) {
        const std::string above = run.size() == 1 ? run.front().bare : "<mrow>" + joined("") + "</mrow>";
        const std::string quotient =
            in_exponent_ ? "<mrow>" + joined("") + R"(<mo lspace="0" rspace="0">/</mo>)" + next.whole + "</mrow>"
                         : "<mfrac>" + above + next.bare + "</mfrac>";
        const bool needs_brackets = in_exponent_ && tokens_[position_].symbol == Symbol::times;
        run = {{needs_brackets ? fenced("(", quotient, ")") : quotient, quotient, needs_brackets}};
      } else if (run.front().whole.starts_with("<mfrac>")) {
        done += run.front().whole + gap() + times(next);
        run = {next};
      } else {
        run.push_back(next);
      }
    }
    return done.empty() && run.size() == 1 ? run.front() : row(done + joined(gap()));
  }

  Set signed_power() {
    if (accept(Symbol::plus)) return signed_power();
    if (accept(Symbol::minus)) {
      const std::string negated = R"(<mrow><mo form="prefix">−</mo>)" + signed_power().whole + "</mrow>";
      return {negated, negated, false};
    }
    Set base = primary();
    if (!accept(Symbol::power)) return base;
    const bool was_in_exponent = std::exchange(in_exponent_, true);
    const std::string power = "<msup>" + as_base(base) + signed_power().bare + "</msup>";
    in_exponent_ = was_in_exponent;
    return {power, power, false};
  }

  /// What follows an opening bracket, up to the closing one.
  std::vector<Set> arguments() {
    ++depth_;
    std::vector<Set> all{terms()};
    while (accept(Symbol::comma)) all.push_back(terms());
    expect(Symbol::close);
    --depth_;
    return all;
  }

  Set primary() {
    const Token& token = tokens_.at(position_);
    if (accept(Symbol::number)) return number_markup(token.text);
    const bool is_named = accept(Symbol::name);
    if (is_named && tokens_[position_].symbol != Symbol::open) return {name_markup(token.text)};
    expect(Symbol::open);
    const std::vector<Set> of = arguments();
    if (const auto sign = is_named ? sign_for(token.text, of) : std::nullopt)
      return {*sign, *sign, token.text != "factorial"};
    std::string list;
    for (const Set& argument : of) list += (list.empty() ? "" : "<mo>,</mo>") + argument.bare;
    if (!is_named) return {fenced("(", list, ")"), "<mrow>" + list + "</mrow>"};
    return {"<mrow>" + name_markup(token.text) + fenced("(", list, ")") + "</mrow>"};
  }

  std::vector<Token> tokens_;
  std::size_t position_ = 0;
  int depth_ = 0;
  bool in_exponent_ = false;
};

std::string chain_markup(std::string_view text) {
  static const std::map<std::string_view, std::string_view> signs{{"<", "&lt;"}, {"<=", "≤"}, {"=", "="},
                                                                  {">", "&gt;"}, {">=", "≥"}, {"==", "="}};
  const std::size_t at = text.find_first_of("<=>");
  if (at == std::string_view::npos) return Typesetter{text}.whole();
  const std::size_t after = std::min(text.find_first_not_of("<=>", at), text.size());
  const auto sign = signs.find(text.substr(at, after - at));
  if (sign == signs.end()) throw InputError{"this is not a comparison"};
  return Typesetter{text.substr(0, at)}.whole() + sign_markup(sign->second) + chain_markup(text.substr(after));
}

}  // namespace

bool is_letter(std::string_view name) { return letters().contains(name); }

std::string typeset(std::string_view formula) {
  try {
    return fmt::format("{}{}</math>", math_opening, chain_markup(formula));
  } catch (const InputError&) {
    return "<code>" + svg::escape_markup(std::string{formula}) + "</code>";
  }
}

}  // namespace oscquad::cli
