#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>

#include "support/catch.hpp"
#include "support/csv.hpp"
#include "support/manual.hpp"
#include "support/process.hpp"

namespace oscquad::testing {
namespace {

Outcome check_text(const std::string& table, std::vector<std::string> options) {
  const ScratchDirectory scratch;
  std::ofstream{scratch.file("values.csv")} << table;
  options.insert(options.begin(), {"check", scratch.file("values.csv")});
  return run_oscquad(options);
}

std::vector<nlohmann::json> judged_rows(const Outcome& run) {
  std::vector<nlohmann::json> rows;
  std::istringstream lines{run.out};
  for (std::string line; std::getline(lines, line);) rows.push_back(nlohmann::json::parse(line));
  return rows;
}

/// The first letter of each row's verdict.
std::string verdicts_of(const std::vector<nlohmann::json>& rows) {
  std::string letters;
  for (const nlohmann::json& row : rows) letters += row.at("verdict").get<std::string>().front();
  return letters;
}

TEST_CASE("check judges each row, and a bad one does not stop the others") {
  // sin(100)/100 = -0.00506365641109758793656...
  const auto run = check_text(
      "id,kappa,value,error\n"
      "right,100,-0.0050636564110975879,1e-18\n"
      "off,100,-0.0050636614747539990,1e-12\n"
      "short,100,-0.00506366,\n"
      "lost,100,NaN,1\n"
      "typo,1oo,0.1,\n"
      "plain,0,1,0\n",
      {"-f", "1", "--kernel", "cos", "--json"});
  const auto rows = judged_rows(run);
  REQUIRE(verdicts_of(rows) == "pfffep");
  CHECK(run.status == 2);
  CHECK(rows[0].at("honest") == true);
  CHECK(rows[1].at("row") == 2);
  CHECK(rows[1].at("honest") == false);
  CHECK(rows[1].at("cause") == "method");
  CHECK(rows[1].at("correct_digits").get<double>() == Approx(5.95).margin(0.06));
  CHECK(std::stod(rows[1].at("absolute_error").at("low").get<std::string>()) == 5e-9);
  CHECK(std::stod(rows[1].at("absolute_error").at("high").get<std::string>()) == 5.1e-9);
  CHECK(rows[1].at("condition").at("kappa").get<double>() == Approx(std::abs(100 / std::tan(100.0) - 1)).epsilon(0.01));
  CHECK(rows[2].at("cause") == "printing");
  CHECK(rows[3].at("cause") == "not_finite");
  CHECK_THAT(run.err, mentions("line 6") && mentions("2 pass, 3 fail, 0 undecided, 1 could not be read"));
  CHECK(run.err.find("lost") < run.err.find("off"));
}

TEST_CASE("with --inputs double, check judges the problem that the program saw") {
  // The integral of 1 from 0.1 to 0.1 + 1e-9, as a program in double finds it.
  const std::string table = "from,to,value\n0.1,0.100000001,9.999999994736442e-10\n";
  const auto exact = check_text(table, {"-f", "1", "--tol", "1e-15", "--json"});
  CHECK(exact.status == 1);
  CHECK(judged_rows(exact).at(0).at("cause") == "conditioning");
  CHECK(check_text(table, {"-f", "1", "--tol", "1e-15", "--inputs", "double"}).status == 0);
}

TEST_CASE("check passes the reference cases, and what integrate writes") {
  const std::string cases = manual_page("../tests/data/regular.csv");
  const auto run = run_oscquad({"check", cases, "--tol", "1e-50", "--csv"});
  CHECK(run.status == 0);
  CHECK(parse_csv(run.out).size() == read_cases("regular.csv").size());

  const ScratchDirectory scratch;
  std::ofstream{scratch.file("in.csv")} << "kappa\n-3\n1e9\n";
  for (const char* format : {"--csv", "--json"}) {
    const auto table = run_oscquad({"integrate", "--input", scratch.file("in.csv"), "-f", "-log(x)", format});
    const auto rows = judged_rows(check_text(table.out, {"--tol", "1e-29", "--json"}));
    CHECK(verdicts_of(rows) == "pp");
    CHECK(rows.at(1).at("honest") == true);
  }
}

TEST_CASE("check neither drops nor misreads a value") {
  const auto verdicts = [](const std::string& table) {
    return verdicts_of(judged_rows(check_text(table, {"-f", "1", "--kernel", "cos", "--json"})));
  };
  CHECK(verdicts("value,kappa\n1,0\n#NUM!,20\n#DIV/0!,30\n#N/A,40\n# a remark\n#######\n") == "pfff");
  CHECK(verdicts("re;im;kappa\n1;0;0\n#ZAHL!;0;20\n########;0,1;30\n") == "pff");
  CHECK(verdicts("kappa,value,error\n0,1,0\n0,(1+2j)\n") == "pe");
  CHECK(verdicts("kappa re im\n0 (1.0,0.0)\n0 (1.0,2.0)\n") == "pf");
  CHECK(verdicts("kappa,re,im\n0,1,0\n0,1,\n") == "pe");
  CHECK(verdicts("kappa;value\n0;1,0\n0;(1,0)\n0;1.0f0\n") == "pep");
  CHECK(verdicts("j,f,kappa,value\n3,2*j,0,6\n3,1+2*J,0,7\n3,2*i,0,2j\n") == "ppp");
  // The decimal 0.1 is exact, but the double and the quad that it stands for are not.
  for (const auto& [column, digits] : {std::pair{"re_double", 16.2}, {"re_quad", 34.3}}) {
    const auto run = check_text(std::string{column} + "\n0.1\n", {"-f", "1/10", "--json"});
    CHECK(judged_rows(run).at(0).at("correct_digits") == digits);
  }
  CHECK_THAT(check_text("w,real,img\n0,1,2\n", {"-f", "1", "-k", "10"}).err,
             mentions("taken to be real") && mentions("'w' takes the place of --kappa"));
}

TEST_CASE("check does not replace its own input") {
  const ScratchDirectory scratch;
  const std::string path = scratch.file("values.csv");
  std::ofstream{path} << "kappa,value\n0,1\n";
  for (const char* option : {"--output", "--plot"})
    CHECK(run_oscquad({"check", path, "-f", "1", option, path}).status == 2);
  CHECK(read_file(path) == "kappa,value\n0,1\n");
}

TEST_CASE("check says what is wrong with its input") {
  const auto fails = [](const Outcome& run, int status, const std::string& cause) {
    CHECK(run.status == status);
    CHECK_THAT(run.out + run.err, mentions(cause));
  };
  fails(run_oscquad({"check"}), 2, "file to check is missing");
  fails(run_oscquad({"check", "no-such-file.csv", "-f", "1"}), 2, "no-such-file.csv");
  fails(check_text("kappa,value\n", {"-f", "1"}), 2, "no rows");
  fails(check_text("# kappa re im\n0 1 0\n# kappa im re\n0 0 1\n", {"-f", "1"}), 2, "line 3: a second header");
  fails(check_text("kappa,value\n0,1\n,1\n", {"-f", "1"}), 2, "line 3: kappa is missing");
  fails(check_text("kappa\n1\n", {"-f", "1"}), 2, "value");
  fails(check_text("kappa,value\n1,1\n", {"-f", "1", "--tol", "-1"}), 2, "--tol");
  fails(check_text("kappa,value\n1,1\n", {"-f", "1/x"}), 3, "diverges");
}

TEST_CASE("the worked example shows where each of GSL's methods stops being right") {
  const ScratchDirectory scratch;
  const auto judged = [&](const char* method) {
    return judged_rows(check_text(run_program("tests/check_example_1", {method}).out,
                                  {"-f", "1/(1+x^2)", "--kernel", "cos", "--from", "0.1", "--to", "2.3", "--inputs",
                                   "double", "--tol", "1e-6", "--json", "--plot", scratch.file("digits.svg")}));
  };
  const auto plain = judged("qag");
  REQUIRE(verdicts_of(plain) == "pppfffffffff");
  CHECK(plain[4].at("cause") == "method");
  const auto qawo = judged("qawo");
  REQUIRE(verdicts_of(qawo) == "pppppppppfff");
  CHECK(qawo.back().at("cause") == "conditioning");
  CHECK(qawo.back().at("honest") == false);
  CHECK_THAT(read_file(scratch.file("digits.svg")), mentions(">pass<") && mentions(">fail<") && mentions("attainable"));
}

}  // namespace
}  // namespace oscquad::testing
