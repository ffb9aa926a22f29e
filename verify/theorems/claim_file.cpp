// Reads claims as data: lines of "key: value". docs/own-work.md describes them.

#include <algorithm>
#include <cctype>
#include <cmath>
#include <oscquad/rules/detail/limits.hpp>

#include "expression/constant_list.hpp"
#include "expression/lexer.hpp"
#include "rules/names.hpp"
#include "theorems/claim.hpp"
#include "theorems/grids.hpp"

namespace oscquad::detail {
namespace {

using Words = std::vector<std::string>;

/// These two keep the depth of a formula, through its calls and definitions, far from the end of the stack.
constexpr std::size_t longest_claim_line = 1000;
constexpr std::size_t most_definitions = 30;

struct Entry {
  std::size_t line;
  std::string key;
  std::string value;
};

/// Runs `read`, and puts the line before the cause of any complaint.
template <class Read>
void at_line(const Entry& entry, const Read& read) {
  try {
    read();
  } catch (const InputError& error) {
    // A file has no `parameters`, and the line takes the place of a caret.
    const std::string cause = error.what();
    const std::size_t end = std::min({cause.find('\n'), cause.find("; define it in"), cause.find(" If not, define")});
    throw InputError{"line " + std::to_string(entry.line) + ": " + cause.substr(0, end)};
  }
}

std::size_t position_among(const Words& words, const std::string& word, const std::string& what) {
  const auto found = std::ranges::find(words, word);
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  std::string known;
  for (const std::string& own : words) known += (known.empty() ? "" : ", ") + own;
  throw InputError{in_quotes(word) + " is not " + what + "; write one of " + known};
}

/// One spelling for each sign that is looked for before a formula is parsed.
std::string in_plain_signs(std::string text) {
  const std::vector<std::pair<std::string_view, std::string_view>> spellings{
      {"\r\n", "\n"}, {"\r", "\n"}, {"\uFEFF", ""}, {"\u00A0", " "}, {"≤", "<="}, {"≥", ">="}, {"**", "^"}, {"×", "*"}};
  for (const auto& [sign, plain] : spellings) text = replaced(text, sign, plain);
  return text + "\n";
}

/// The keys after "claim", in the order in which they are read: each may need those before it.
const Words& claim_keys() {
  static const Words keys{"claim", "title",   "expect", "rule", "part", "assume",
                          "grid",  "problem", "let",    "if",   "bound"};
  return keys;
}

/// The entries of each claim.
std::vector<std::vector<Entry>> entries_of(const std::string& text) {
  std::vector<std::vector<Entry>> claims;
  std::size_t number = 0;
  for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string::npos; start = end + 1) {
    const std::string whole = text.substr(start, end - start);
    const std::string line = without_margins(whole.substr(0, whole.find('#')));
    const std::size_t colon = line.find(':');
    const Entry entry{++number, lowered(without_margins(line.substr(0, colon))),
                      without_margins(line.substr(colon + 1))};
    if (line.empty()) continue;
    at_line(entry, [&] {
      require(line.size() <= longest_claim_line, "the line is past the limit of 1000 bytes");
      if (colon == std::string::npos) throw InputError{in_quotes(line) + " is not of the form key: value"};
      static_cast<void>(position_among(claim_keys(), entry.key, "a key"));
      if (entry.value.empty()) throw InputError{"nothing follows " + in_quotes(entry.key + ":")};
      if (entry.key == "claim") claims.emplace_back();
      require(!claims.empty(), "each claim starts with a line such as claim: my-conjecture");
    });
    claims.back().push_back(entry);
  }
  require(!claims.empty(), "there is no claim; each starts with a line such as claim: my-conjecture");
  return claims;
}

std::pair<std::string, std::string> name_and_value(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw InputError{in_quotes(text) + " is not of the form name = value"};
  return {without_margins(text.substr(0, equals)), without_margins(text.substr(equals + 1))};
}

/// The name and the arguments, if the text is one call.
std::optional<std::pair<std::string, Words>> as_call(const std::string& text) {
  const std::size_t open = text.find('(');
  if (open == std::string::npos || !text.ends_with(')')) return std::nullopt;
  int depth = 0;
  for (const char c : text.substr(open, text.size() - 1 - open)) {
    depth += static_cast<int>(c == '(') - static_cast<int>(c == ')');
    if (depth == 0) return std::nullopt;
  }
  return std::pair{without_margins(text.substr(0, open)),
                   split_outside_brackets(text.substr(open + 1, text.size() - open - 2), ',')};
}

class ClaimReader {
 public:
  [[nodiscard]] Claim read(std::vector<Entry> entries) {
    std::ranges::sort(entries, {}, [](const Entry& entry) {
      return std::pair{position_among(claim_keys(), entry.key, ""), entry.line};
    });
    for (std::size_t k = 0; k < entries.size(); ++k) {
      at_line(entries[k], [&] {
        const Words repeatable{"assume", "grid", "problem", "let", "if"};
        const std::string& key = entries[k].key;
        if (k > 0 && key == entries[k - 1].key && std::ranges::count(repeatable, key) == 0) {
          throw InputError{"the claim already has " + in_quotes(key + ":") + " on line " +
                           std::to_string(entries[k - 1].line)};
        }
        take(key, entries[k].value);
      });
    }
    at_line(entries.front(), [&] { complete(); });
    return claim_;
  }

 private:
  void take(const std::string& key, const std::string& value) {
    if (key == "claim") take_id(value);
    if (key == "title") claim_.title = value;
    if (key == "expect") take_expectation(value);
    if (key == "rule") take_rule(value);
    if (key == "part") take_part(value);
    if (key == "assume") take_hypotheses(value);
    if (key == "grid") take_grid(value);
    if (key == "problem") take_problem(value);
    if (key == "let") take_definition(value);
    if (key == "if") take_condition(value);
    if (key == "bound") take_bound(value);
  }

  void take_id(const std::string& id) {
    const auto is_allowed = [](unsigned char c) { return std::isalnum(c) != 0 || c == '-' || c == '.' || c == '_'; };
    require(std::ranges::all_of(id, is_allowed), "the name of a claim has only letters, digits, '-', '.' and '_'");
    claim_ = {.id = id, .title = id, .expected = std::nullopt, .scheme = std::nullopt, .is_own = true};
  }

  void take_expectation(const std::string& word) {
    Words verdicts;
    for (int k = 0; k <= static_cast<int>(ClaimVerdict::outside_hypotheses); ++k) {
      verdicts.push_back(to_string(static_cast<ClaimVerdict>(k)));
    }
    claim_.expected = static_cast<ClaimVerdict>(position_among(verdicts, word, "a verdict"));
  }

  void take_rule(const std::string& word) {
    const Words all = names_of(rules::Method{});
    Words fixed = all;
    std::erase(fixed, "auto");
    static_cast<void>(position_among(fixed, word, "a rule with fixed points"));
    const auto method = static_cast<rules::Method>(position_among(all, word, ""));
    claim_.scheme = Scheme{method == rules::Method::cfcc ? Part::whole : Part::smooth, method};
  }

  void take_part(const std::string& word) {
    using enum rules::Method;
    if (!claim_.scheme || (claim_.scheme->method != cmfp && claim_.scheme->method != cmfe)) {
      throw InputError{"only the rules cmfp and cmfe have parts"};
    }
    claim_.scheme->part = static_cast<Part>(position_among({"smooth", "near", "far", "whole"}, word, "a part"));
  }

  void take_hypotheses(const std::string& list) {
    const Words known{"smooth",       "convex-or-concave", "power-phase",    "bounded-derivatives",
                      "linear-phase", "amplitude-type",    "amplitude-size", "psi-type"};
    for (const std::string& word : split_outside_brackets(list, ',')) {
      claim_.hypotheses.push_back(static_cast<Hypothesis>(position_among(known, word, "a hypothesis")));
    }
  }

  void introduce(const std::string& name, bool is_variable) {
    const bool is_the_papers = name == "gamma" || (is_variable && name == "mu");
    if (!is_name(name)) throw InputError{in_quotes(name) + " is not a name"};
    if ((is_reserved(name) && !is_the_papers) || is_norm(name) || is_measured(name) || name == "O" || name == "o") {
      throw InputError{in_quotes(name) + " already has a meaning; choose another name"};
    }
    if (!names_.emplace(name, 1).second) throw InputError{in_quotes(name) + " is given twice"};
  }

  void take_grid(const std::string& text) {
    const auto [name, values] = name_and_value(text);
    introduce(name, true);
    const bool is_chosen = name == "n" && values == "least";
    if (!is_chosen) validate_grid(name, ConstantList{values}.values());
    grids_.push_back({name, is_chosen ? "" : values});
  }

  void take_problem(const std::string& text) {
    const Words keys{"f", "g", "from", "to"};
    Words given(keys.size());
    for (const std::string& part : split_outside_brackets(text, ',')) {
      const auto [name, formula] = name_and_value(part);
      std::string& slot = given.at(position_among(keys, name, "a part of a problem"));
      if (!slot.empty()) throw InputError{in_quotes(name) + " is given twice"};
      if (formula.empty()) throw InputError{"nothing follows " + in_quotes(name + " =")};
      slot = formula;
    }
    require(!given[0].empty(), "a problem needs f, which may be 1");
    const auto limit = [](const std::string& own) {
      return own.empty() ? std::nullopt : std::optional<Expression>{own};
    };
    const Trial trial{given[0], given[1].empty() ? "x" : given[1], grids_, limit(given[2]), limit(given[3])};
    validate_problem({.amplitude = trial.amplitude, .phase = trial.phase, .from = trial.from, .to = trial.to});
    claim_.trials.push_back(trial);
  }

  /// Throws InputError for a formula that is malformed, or has a name that is not known yet.
  static void check(const std::string& formula, const Expression::Parameters& names) {
    for (const Token& token : tokenize(formula)) {
      const std::string name{token.text};
      if (names.contains(name)) continue;
      if (is_norm(name)) {
        throw InputError{"the norm " + name +
                         " must be a factor of the greater side, with no sign or power, as in a/b*Psi(m+1)"};
      }
      if (is_measured(name)) throw InputError{name + " must stand alone as the lesser side of the bound"};
      if (name == "c") throw InputError{"for a constant that has no value, write the bound as error = O(...)"};
    }
    static_cast<void>(Scope{names, {}, nullptr, Deadline{HUGE_VAL}}[formula]);
  }

  void take_definition(const std::string& text) {
    const auto [name, formula] = name_and_value(text);
    require(claim_.definitions.size() < most_definitions, "a claim has at most 30 definitions");
    check(formula, names_);
    introduce(name, false);
    claim_.definitions.push_back(name + " = " + formula);
  }

  void take_condition(const std::string& text) {
    for (const std::string& chain : split_outside_brackets(text, ',')) {
      for (const auto& [left, sign, right] : comparisons_in(chain)) {
        for (const std::string& side : {left, right}) check(side, names_);
      }
      claim_.conditions.push_back(chain);
    }
  }

  void take_bound(const std::string& text) {
    const std::vector<Inequality> links = comparisons_in(text);
    require(links.size() == 1, "a bound is one comparison");
    auto [left, sign, right] = links.front();
    claim_.relation = sign == "<" ? Relation::below : Relation::at_most;
    const auto order = as_call(right);
    if (order && (order->first == "O" || order->first == "o") && order->second.size() == 1) {
      claim_.relation = order->first == "O" ? Relation::big_o : Relation::little_o;
      right = order->second.front();
    } else {
      require(sign != "=", "a bound is left <= right, left < right, left = O(right) or left = o(right)");
    }
    claim_.quantity = quantity_named(left);
    if (!claim_.quantity.measure) check(left, names_);
    take_factors(right);
    Expression::Parameters names = names_;
    names["evaluations"] = 1;
    check(claim_.bound, names);
  }

  /// Norms are known only within brackets, so they may enter only where the bound is sure to grow with them.
  void take_factors(const std::string& formula) {
    for (std::string factor : is_product(formula) ? split_outside_brackets(formula, '*') : Words{formula}) {
      require(!factor.empty(), "a factor of the bound is missing");
      const std::string dividend = split_outside_brackets(factor, '/').front();
      if (const auto call = as_call(dividend); call && is_norm(call->first)) {
        take_norm(call->first, call->second);
        if (factor == dividend) continue;
        factor.replace(0, dividend.size(), "1");
      }
      claim_.bound += (claim_.bound.empty() ? "" : "*") + factor;
    }
    if (claim_.bound.empty()) claim_.bound = "1";
  }

  void take_norm(const std::string& name, const Words& orders) {
    const bool has_range = name != "W" && name != "Z";
    if (orders.size() > (has_range ? 2 : 1)) {
      throw InputError{name + " takes one order" + (has_range ? ", or the lowest and the highest" : "")};
    }
    for (const std::string& order : orders) check(order, names_);
    if (name == "W") check("kappa", names_);
    claim_.norms.push_back({name, orders.front(), orders.back()});
  }

  void complete() {
    require(!claim_.bound.empty(), "the claim has no bound; add a line such as bound: error <= 1/kappa^2");
    require(std::ranges::any_of(grids_, [](const Grid& grid) { return !grid.values.empty(); }),
            "the claim has no grid; add a line such as grid: kappa = logspace(1,7,7)");
    require(std::ranges::count(grids_, "", &Grid::values) == 0 || !claim_.conditions.empty(),
            "n = least needs a condition, such as if: kappa <= 2^n");
    require(!runs_rule(claim_) || std::ranges::count(grids_, "kappa", &Grid::variable) > 0,
            "the rule needs a grid for kappa");
    for (const std::string& name : claim_.scheme ? variables_of(*claim_.scheme) : Words{}) {
      if (!names_.contains(name))
        throw InputError{"the rule needs " + name + "; give it with grid: or let:, or leave out rule: to run your own"};
    }
    if (claim_.scheme && claim_.scheme->part == Part::smooth) {
      claim_.hypotheses.insert(claim_.hypotheses.begin(), Hypothesis::smooth);
    }
    // Without f, the problem is the caller's to give, unless the claim is one between formulas.
    if (claim_.trials.empty()) claim_.trials.push_back({runs_rule(claim_) ? "" : "1", "x", grids_});
  }

  Claim claim_;
  std::vector<Grid> grids_;
  Expression::Parameters names_;
};

}  // namespace

std::vector<Claim> read_claims(std::string_view text) {
  std::vector<Claim> claims;
  for (const std::vector<Entry>& entries : entries_of(in_plain_signs(std::string{text}))) {
    Claim claim = ClaimReader{}.read(entries);
    at_line(entries.front(), [&] {
      if (std::ranges::count(claims, claim.id, &Claim::id) > 0) throw InputError{"two claims are called " + claim.id};
    });
    claims.push_back(std::move(claim));
  }
  return claims;
}

}  // namespace oscquad::detail
