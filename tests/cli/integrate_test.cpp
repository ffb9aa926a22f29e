#include <fstream>
#include <nlohmann/json.hpp>

#include "support/balls.hpp"
#include "support/catch.hpp"
#include "support/csv.hpp"
#include "support/process.hpp"

namespace oscquad::testing {
namespace {

using Json = nlohmann::json;
using Words = std::vector<std::string>;

Outcome run_integrate(Words words) {
  words.insert(words.begin(), "integrate");
  return run_oscquad(words);
}

Json json_of(Words words, int status = 0) {
  words.emplace_back("--json");
  const Outcome outcome = run_integrate(words);
  CAPTURE(words, outcome.err);
  REQUIRE(outcome.status == status);
  return Json::parse(outcome.out);
}

Ball ball_of(const std::string& mid, const std::string& rad) { return read_ball(mid + " +/- " + rad); }

ComplexBall value_of(const Json& json) {
  const auto part = [&](const char* name) { return ball_of(json.at(name).at("mid"), json.at(name).at("rad")); };
  return {part("re"), part("im")};
}

/// The integral of exp(i kappa x) over [0, 1].
ComplexBall plane_wave(long kappa) {
  const ComplexBall rate{0, Ball{kappa, 512}};
  return (exp(rate) - 1) / rate;
}

void check_bad_usage(const Words& words, const std::string& cause) {
  const Outcome outcome = run_integrate(words);
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, mentions(cause));
}

TEST_CASE("JSON holds the fields of the interface") {
  const Json json = json_of({"-f", "1", "-k", "1e6", "--digits", "50"});
  CHECK(json.at("status") == "certified");
  CHECK(json.at("digits") == 50);
  CHECK(json.at("evaluations").is_number_integer());
  CHECK(json.at("seconds") > 0);
  CHECK_FALSE(json.contains("reason"));
  CHECK(value_of(json).contains(plane_wave(1'000'000)));
  CHECK(value_of(json).rad() < abs(plane_wave(1'000'000)) * power_of_ten(-50));
}

TEST_CASE("text is a ball that Arb can read") {
  const Outcome outcome = run_integrate({"exp(x)"});
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  CHECK_THAT(outcome.out, mentions("[1.7182818284590452353602874713"));
  CHECK(read_ball(outcome.out.substr(0, outcome.out.size() - 1)).contains(exp(Ball{1, 512}) - 1));
}

TEST_CASE("values may start with a minus") {
  CHECK(value_of(json_of({"-f", "-1", "-g", "-x", "-k", "-1e5"})).contains(-plane_wave(100'000)));
  CHECK(value_of(json_of({"-x^2", "--from", "-3", "--to=-0"})).contains(-9));
  CHECK(value_of(json_of({"--from", "1", "--to", "2", "-gamma(x)/gamma(x)"})).contains(-1));
  CHECK(value_of(json_of({"-a*b", "--param", "a=-2", "--param", "b=a^2", "-k7"})).contains(8 * plane_wave(7)));
}

TEST_CASE("a list of kappas gives its rows in order") {
  const Outcome outcome =
      run_integrate({"1", "-k", "max(2,3),linspace(4,40,37),logspace(2,3,2)", "--csv", "--threads=3"});
  REQUIRE(outcome.status == 0);
  const std::vector<Row> rows = parse_csv(outcome.out);
  REQUIRE(rows.size() == 40);
  CHECK(rows.front().at("kappa") == "max(2,3)");
  CHECK(rows.back().at("kappa_decimal") == "1000");
  for (long k = 3; k <= 40; ++k) {
    const Row& row = rows[static_cast<std::size_t>(k - 3)];
    const ComplexBall value{ball_of(row.at("re_mid"), row.at("re_rad")), ball_of(row.at("im_mid"), row.at("im_rad"))};
    CHECK(row.at("status") == "certified");
    CHECK(value.contains(plane_wave(k)));
  }
}

TEST_CASE("the exit status is that of the worst result") {
  CHECK(json_of({"1", "-k", "2*pi*(1+sin(1)^2+cos(1)^2)"}, 1).contains("reason"));
  CHECK(json_of({"1", "-k", "2*pi", "--abs-tol", "1e-40"}).at("status") == "certified");
  CHECK(run_integrate({"1", "-k", "1,2*pi*(1+sin(1)^2+cos(1)^2),2"}).status == 1);
  const Json refused = json_of({"1/x", "-k", "10"}, 3);
  CHECK(refused.at("status") == "refused");
  CHECK(refused.contains("reason"));
  CHECK_FALSE(refused.contains("re"));
}

TEST_CASE("--explain shows the path") {
  const Words words{"x^(-1/2)", "-g", "x^2", "-k", "1e7", "--explain"};
  const Json steps = json_of(words).at("explanation").at("steps");
  REQUIRE(steps.size() > 1);
  CHECK_THAT(run_integrate(words).out, mentions(steps[0].at("method")) && mentions("truncation"));
}

TEST_CASE("the malformed rows of refusals.csv name their cause") {
  const Row causes{{"unclosed", "never closed"},
                   {"juxtaposed", "2*x"},
                   {"misspelt", "mean sin?"},
                   {"free-name", "--param a="},
                   {"kappa-not-a-number", "finite"},
                   {"limit-uses-x", "constant"},
                   {"tower", "1e1000"}};
  for (const Row& row : read_cases("refusals.csv")) {
    if (row.at("exit") != "2") continue;
    check_bad_usage({"-f", row.at("f"), "-g", row.at("g"), "-k", row.at("kappa"), "--to", row.at("to")},
                    causes.at(row.at("id")));
  }
}

TEST_CASE("input past a limit names the limit") {
  check_bad_usage({std::string(65537, '1')}, "64 KiB");
  check_bad_usage({std::string(201, '(') + "x" + std::string(201, ')')}, "200");
  check_bad_usage({"x", "--digits", "100001"}, "100000");
  check_bad_usage({"x", "-k", "1,-1.1e1000"}, "1e1000");
  check_bad_usage({"x", "-k", "logspace(0,1001,3)"}, "1e1000");
  check_bad_usage({"x", "-k", "linspace(0,1,1e8)"}, "10000000");
  CHECK(json_of({"x", "-k", "1e1000"}).at("status") == "certified");
}

TEST_CASE("bad usage names the option") {
  check_bad_usage({}, "amplitude is missing");
  check_bad_usage({"x", "-f", "x"}, "--amplitude");
  check_bad_usage({"x", "-g", "x"}, "-g needs -k");
  check_bad_usage({"x", "-k", "--json"}, "-k needs a value");
  check_bad_usage({"x", "-k", "i"}, "real");
  check_bad_usage({"x", "-k", "1", "--kernel", "tan"}, "exp, cos, sin");
  check_bad_usage({"x", "--digits", "1.5"}, "--digits");
  check_bad_usage({"x", "--threads", "0"}, "--threads");
  check_bad_usage({"x", "--time-limit", "nan"}, "--time-limit");
  check_bad_usage({"x", "--param", "a"}, "NAME=VALUE");
  check_bad_usage({"x", "--param", "e=3"}, "built-in");
  check_bad_usage({"x", "--param", "a=1", "--param", "a=2"}, "twice");
  check_bad_usage({"x", "--json", "--csv"}, "not both");
  check_bad_usage({"x", "--digit", "3"}, "--digit");
  CHECK(run_oscquad({}).status == 2);
  CHECK_THAT(run_oscquad({"integral"}).err, mentions("the commands are integrate"));
}

TEST_CASE("help has examples, and the version is shown") {
  for (const Words& words : {Words{"--help"}, Words{"integrate", "--help"}}) {
    const Outcome outcome = run_oscquad(words);
    CHECK(outcome.status == 0);
    CHECK_THAT(outcome.out, mentions("Examples:\n  oscquad integrate"));
  }
  CHECK(run_oscquad({"--version"}).out.starts_with("oscquad "));
  CHECK(run_integrate({"--version"}).out == run_oscquad({"--version"}).out);
}

TEST_CASE("an output file is replaced only by results") {
  const ScratchDirectory scratch;
  const std::string path = scratch.file("result");
  std::ofstream{path} << "old";
  CHECK(run_integrate({"x", "--abs-tol", "-1", "--output", path}).status == 2);
  CHECK(run_integrate({"1/x", "--output", path}).status == 3);
  CHECK(read_file(path) == "old");
  CHECK(run_integrate({"exp(x)", "--output", path}).out.empty());
  CHECK(read_file(path) == run_integrate({"exp(x)"}).out);
  check_bad_usage({"x", "--output", scratch.file("absent/result")}, "cannot write");
  if (std::filesystem::exists("/dev/full")) check_bad_usage({"x", "--output", "/dev/full"}, "cannot write");
}

TEST_CASE("the README's C++ example prints what the README says") {
  const Outcome outcome = run_program("tests/readme_example_1", {});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, mentions("[0.029782882761256546438398"));
}

TEST_CASE("an integrand that starts like an option is still the integrand") {
  for (const std::string name : {"f0", "f", "g", "h", "k", "k1"}) {
    CAPTURE(name);
    CHECK(value_of(json_of({"-" + name + "*2*x", "--param", name + "=3"})).contains(-3));
  }
}

TEST_CASE("a newcomer's likely mistakes get their fix") {
  const std::vector<std::pair<std::vector<std::string>, std::string>> mistakes{
      {{"sin(x)", "0", "1"}, "--from A --to B"},
      {{"-f", "x", "-k", "10", "100"}, "unexpected '100'"},
      {{"x", "--kapa", "3"}, "did you mean --kappa?"},
      {{"x", "--tol", "1e-9"}, "did you mean --digits?"},
      {{"np.sin(x)"}, "without a module's prefix"},
      {{"exp(1j*x)"}, "the imaginary unit is i"},
      {{"sin(x) dx"}, "leave out dx"},
      {{"sin(k*x)", "-k", "10"}, "adds the factor"},
      {{"x", "-k", "[10,100]"}, "without brackets"},
      {{"x", "-k", "1,000"}, "write 1000"}};
  for (auto [words, fix] : mistakes) {
    words.insert(words.begin(), "integrate");
    const Outcome outcome = run_oscquad(words);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, mentions(fix));
  }
}

}  // namespace
}  // namespace oscquad::testing
