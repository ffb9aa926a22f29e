#include <array>
#include <exception>
#include <memory>
#include <oscquad/verify.hpp>

#include "expression/constant.hpp"
#include "parallel/ordered_map.hpp"
#include "theorems/claim.hpp"
#include "theorems/grids.hpp"

namespace oscquad {
namespace detail {
namespace {

/// A subject, or what kept it from being one.
class Examined {
 public:
  Examined(const SeriesGrid& grid, double time_limit) {
    try {
      subject_ = std::make_unique<Subject>(grid.amplitude, grid.phase, Deadline{time_limit});
    } catch (const std::exception&) {
      failure_ = std::current_exception();
    }
  }

  [[nodiscard]] const Subject& subject() const {
    if (failure_) std::rethrow_exception(failure_);
    return *subject_;
  }

 private:
  std::unique_ptr<Subject> subject_;
  std::exception_ptr failure_;
};

struct PointJob {
  const Claim* claim;
  const Examined* examined;
  Expression::Parameters variables;
  ClaimSeries* series;
};

ClaimPoint run(const PointJob& job, const VerifyOptions& options) {
  ClaimPoint point;
  Expression::Parameters variables = job.variables;
  const auto stop = [&](ClaimVerdict verdict, const std::exception& cause) {
    point.verdict = verdict;
    point.reason = cause.what();
  };
  try {
    evaluate_point(*job.claim, job.examined->subject(), variables, options.nodes.value_or(rules::Nodes::equispaced),
                   options.time_limit, point);
  } catch (const OutsideHypotheses& cause) {
    stop(ClaimVerdict::outside_hypotheses, cause);
  } catch (const Refusal& cause) {
    stop(ClaimVerdict::undecided, cause);
  } catch (const InputError& cause) {
    stop(ClaimVerdict::undecided, cause);
  }
  point.parameters = describe(variables);
  point.position = enclose_accurately(variables.at(job.series->variable), Ball::default_bits).real();
  return point;
}

std::vector<Claim> all_claims() {
  std::vector<Claim> claims = paper_claims();
  for (Claim& claim : errata_claims()) claims.push_back(std::move(claim));
  return claims;
}

}  // namespace

std::vector<ClaimResult> check_claims(const std::vector<Claim>& claims, const VerifyOptions& options) {
  validate(claims, options);
  std::map<std::pair<std::string, std::string>, Examined> subjects;
  std::vector<ClaimResult> results(claims.size());
  std::vector<PointJob> jobs;
  for (std::size_t k = 0; k < claims.size(); ++k) {
    results[k].claim = summarise(claims[k]);
    if (is_customised(options)) results[k].claim.expected.reset();
    const std::vector<SeriesGrid> grids = series_grids(claims[k], options);
    results[k].series.resize(grids.size());
    for (std::size_t j = 0; j < grids.size(); ++j) {
      const SeriesGrid& grid = grids[j];
      ClaimSeries& series = results[k].series[j];
      series.problem = grid.problem;
      series.variable = grid.variable;
      const std::pair key{grid.amplitude.to_string(), grid.phase.to_string()};
      const Examined& examined = subjects.try_emplace(key, grid, options.time_limit).first->second;
      for (const Expression::Parameters& point : grid.points) jobs.push_back({&claims[k], &examined, point, &series});
    }
  }
  std::size_t done = 0;
  const auto collect = [&](const ClaimPoint& point) {
    jobs[done++].series->points.push_back(point);
    if (options.on_point) options.on_point(jobs.size());
  };
  ordered_map(jobs.size(), options.threads, [&](std::size_t k) { return run(jobs[k], options); }, collect);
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

std::vector<ClaimSummary> list_claims() {
  std::vector<ClaimSummary> summaries;
  for (const detail::Claim& claim : detail::all_claims()) summaries.push_back(detail::summarise(claim));
  return summaries;
}

std::vector<ClaimResult> verify(const std::vector<std::string>& ids, const VerifyOptions& options) {
  const std::vector<detail::Claim> all = detail::all_claims();
  if (ids.empty()) return detail::check_claims(detail::is_customised(options) ? detail::paper_claims() : all, options);
  std::vector<detail::Claim> chosen;
  chosen.reserve(ids.size());
  for (const std::string& id : ids) chosen.push_back(detail::find_claim(all, id));
  return detail::check_claims(chosen, options);
}

}  // namespace oscquad
