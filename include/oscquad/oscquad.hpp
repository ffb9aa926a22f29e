#pragma once
// Everything that takes an oscquad::Problem. The rules for plain callables are in oscquad/rules.

#include <oscquad/audit.hpp>
#include <oscquad/check.hpp>
#include <oscquad/decimal.hpp>
#include <oscquad/integrate.hpp>
#include <oscquad/own_rule.hpp>
#include <oscquad/rounding.hpp>
#include <oscquad/rule.hpp>
#include <oscquad/study.hpp>
#include <oscquad/sweep.hpp>
#include <oscquad/verify.hpp>
