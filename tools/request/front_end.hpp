#pragma once
// All that differs from one front end to the next.

#include <oscquad/expression.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace oscquad::request {

/// How many significant digits a front end shows. Bounds are rounded outward.
struct Digits {
  int error_estimate = 0;
  int condition = 0;
  /// These three belong to claims.
  int bracket = 0;
  int constant = 0;
  int position = 0;
};

/// A part of a message that a front end words in its own way.
struct Phrase {
  std::string_view common;
  std::string_view own;
};

struct FrontEnd {
  /// What its users call an option: "--abs-tol" for "abs_tol".
  std::string (*spelt)(const std::string& option) = nullptr;
  std::vector<Phrase> phrases;
  Expression (*parse)(std::string_view text, const Expression::Parameters& parameters) = Expression::parse;
  /// Whether a list of constants comes as one text, such as "1,linspace(2,3,5)", or member by member.
  bool has_list_syntax = false;
  Digits digits;

  /// Messages name an option between backquotes, as in "give `abs_tol`". This puts them in the front end's words.
  [[nodiscard]] std::string worded(std::string message) const;
};

}  // namespace oscquad::request
