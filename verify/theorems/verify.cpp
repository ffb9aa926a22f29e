#include <algorithm>
#include <array>
#include <exception>
#include <oscquad/verify.hpp>

#include "expression/constant.hpp"
#include "parallel/ordered_map.hpp"
#include "theorems/claim.hpp"
#include "theorems/grids.hpp"

namespace oscquad {
namespace detail {
namespace {

struct PointJob {
  const Claim* claim;
  const Subject* subject;
  Expression::Parameters variables;
  ClaimSeries* series;
};

ClaimPoint run(const PointJob& job, const VerifyOptions& options) {
  ClaimPoint point;
  Expression::Parameters variables = job.variables;
  const auto stop = [&](ClaimVerdict verdict, const std::exception& cause) {
    point.verdict = verdict;
    // The lines that show a place in a formula have no room in a verdict.
    const std::string reason = cause.what();
    point.reason = reason.substr(0, reason.find('\n'));
  };
  try {
    point = evaluate_point(*job.claim, *job.subject, variables, options);
  } catch (const OutsideHypotheses& cause) {
    stop(ClaimVerdict::outside_hypotheses, cause);
  } catch (const Refusal& cause) {
    stop(ClaimVerdict::undecided, cause);
  } catch (const InputError& cause) {
    stop(ClaimVerdict::undecided, cause);
  }
  point.parameters = describe(variables);
  if (point.verdict == ClaimVerdict::refuted) {
    const bool was_rounded = variables.contains("kappa") && !same(variables.at("kappa"), job.variables.at("kappa"));
    point.reason = "it fails at " + point.parameters + (was_rounded ? ", with kappa rounded for the rule" : "");
  }
  point.position = enclose_accurately(variables.at(job.series->variable), Ball::default_bits).real();
  return point;
}

/// A claim that leaves its rule or its problem to the caller expects its verdict with them.
bool changes_expectation(const Claim& claim, const VerifyOptions& options) {
  const bool has_problem = !claim.trials.front().amplitude.empty();
  return (options.amplitude && has_problem) || (options.rule && claim.scheme) || options.nodes ||
         !options.grids.empty();
}

std::vector<Claim> concatenated(std::initializer_list<std::vector<Claim>> groups) {
  std::vector<Claim> claims;
  for (const std::vector<Claim>& group : groups) claims.insert(claims.end(), group.begin(), group.end());
  return claims;
}

std::vector<ClaimSummary> summaries_of(const std::vector<Claim>& claims) {
  std::vector<ClaimSummary> summaries(claims.size());
  std::ranges::transform(claims, summaries.begin(), summarise);
  return summaries;
}

}  // namespace

std::vector<Claim> chosen_claims(const std::vector<std::string>& ids, const VerifyOptions& options) {
  if (ids.empty() && !options.claims && is_customised(options)) {
    if (options.rule) throw InputError{"name the claims that the rule is to meet, or give your own"};
    return concatenated({paper_claims(), explicit_claims()});
  }
  std::vector<Claim> all = options.claims
                               ? read_claims(*options.claims)
                               : concatenated({paper_claims(), errata_claims(), explicit_claims(), lemma_claims()});
  if (ids.empty()) return all;
  std::vector<Claim> chosen(ids.size());
  std::ranges::transform(ids, chosen.begin(), [&](const std::string& id) { return find_claim(all, id); });
  return chosen;
}

std::vector<ClaimResult> check_claims(const std::vector<Claim>& claims, const VerifyOptions& options) {
  validate(claims, options);
  std::map<std::pair<std::string, std::string>, Subject> subjects;
  std::vector<ClaimResult> results(claims.size());
  std::vector<PointJob> jobs;
  for (std::size_t k = 0; k < claims.size(); ++k) {
    results[k].claim = summarise(claims[k]);
    if (changes_expectation(claims[k], options)) results[k].claim.expected.reset();
    const std::vector<SeriesGrid> grids = series_grids(claims[k], options);
    results[k].series.resize(grids.size());
    for (std::size_t j = 0; j < grids.size(); ++j) {
      const SeriesGrid& grid = grids[j];
      ClaimSeries& series = results[k].series[j];
      series.problem = grid.problem;
      series.variable = grid.variable;
      const std::pair key{grid.amplitude.to_string(), grid.phase.to_string()};
      const Subject& subject =
          subjects.try_emplace(key, grid.amplitude, grid.phase, Deadline{options.time_limit}).first->second;
      for (const Expression::Parameters& point : grid.points) jobs.push_back({&claims[k], &subject, point, &series});
    }
  }
  std::size_t done = 0;
  const auto collect = [&](const ClaimPoint& point) {
    jobs[done++].series->points.push_back(point);
    if (options.on_point) options.on_point(jobs.size());
  };
  ordered_map(
      jobs.size(), options.rule ? 1 : options.threads, [&](std::size_t k) { return run(jobs[k], options); }, collect);
  for (std::size_t k = 0; k < claims.size(); ++k) judge(claims[k], results[k]);
  return results;
}

}  // namespace detail

std::string to_string(ClaimVerdict verdict) {
  constexpr std::array names{"proved", "refuted", "undecided", "consistent", "inconsistent", "outside-hypotheses"};
  return names.at(static_cast<std::size_t>(verdict));
}

bool ClaimResult::passed() const {
  if (claim.expected) return verdict == *claim.expected;
  return verdict == ClaimVerdict::proved || verdict == ClaimVerdict::consistent ||
         verdict == ClaimVerdict::outside_hypotheses;
}

std::vector<ClaimSummary> list_claims() { return detail::summaries_of(detail::chosen_claims({}, {})); }

std::vector<ClaimSummary> list_claims(const std::string& claims) {
  return detail::summaries_of(detail::read_claims(claims));
}

std::vector<ClaimResult> verify(const std::vector<std::string>& ids, const VerifyOptions& options) {
  return detail::check_claims(detail::chosen_claims(ids, options), options);
}

}  // namespace oscquad
