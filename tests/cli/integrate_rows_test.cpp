// What `integrate --input` writes, and how it survives being cut short.

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <thread>

#include "rows.hpp"

namespace oscquad::testing::files {
namespace {

namespace fs = std::filesystem;

/// The rows with kappa = 1, ..., count.
std::string counting(int count) {
  std::string text = "kappa,id\n";
  for (int k = 1; k <= count; ++k) text += std::to_string(k) + ",\"two\nlines\"\n";
  return text;
}

/// A run with an input of 40 rows and an output file.
struct Job {
  Job() { write_file(input, counting(40)); }

  [[nodiscard]] Outcome run(const Words& options = {}) const {
    return run_oscquad(joined({"integrate", "1", "--input", input, "--output", output}, options));
  }

  void check_finished() const {
    const std::vector<Row> rows = rows_from(read_file(output));
    REQUIRE(rows.size() == 40);
    for (std::size_t k = 0; k < rows.size(); ++k) CHECK(holds_wave(rows[k], std::to_string(k + 1)));
    CHECK_FALSE(fs::exists(partial));
  }

  ScratchDirectory scratch;
  std::string input = scratch.file("in.csv");
  std::string output = scratch.file("out");
  std::string partial = output + ".partial";
};

bool comes_to_hold(const std::string& path, const std::string& text) {
  for (int tries = 0; tries < 6000; ++tries) {
    if (fs::exists(path) && read_file(path).find(text) != std::string::npos) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds{10});
  }
  return false;
}

TEST_CASE("the case files are input as they are") {
  const std::string name = GENERATE("regular.csv", "whole.csv");
  const std::vector<Row> cases = read_cases(name);
  const Outcome outcome =
      run_oscquad({"integrate", "--input", data_file(name), "--digits", "15", "--abs-tol", "1e-400"});
  const std::vector<Row> rows = parse_csv(outcome.out);
  REQUIRE(rows.size() == cases.size());
  for (std::size_t k = 0; k < rows.size(); ++k) {
    CAPTURE(rows[k].at("id"), rows[k].at("reason"));
    const ComplexBall truth{read_ball(cases[k].at("re")), read_ball(cases[k].at("im"))};
    CHECK(rows[k].at("origin") == cases[k].at("origin"));
    CHECK(abs(enclosure_in(rows[k]) - truth) < abs(truth) * power_of_ten(-14) + power_of_ten(-399));
  }
}

TEST_CASE("the output stands alone, and a second run replaces the first's columns") {
  const Words format = GENERATE(Words{}, Words{"--json"});
  const Words options{"-f", "a*n*g", "-g", "x", "--param", "a=2", "--param", "n=a+1", "--to", "2", "--round", "quad"};
  const Outcome first = integrate_text("kappa;status;re;g\n2,5;mine;0,5;1\n", joined(options, format));
  REQUIRE(first.status == 0);
  const Outcome second = integrate_text(first.out);
  const Row row = parse_csv(second.out).at(0);
  CHECK(holds_wave(row, "2.5", 6, 2));
  CHECK(row.at("input_status") == "mine");
  CHECK(row.at(format.empty() ? "re" : "input_re") == "0.5");
  const std::string header = second.out.substr(0, second.out.find('\n'));
  CHECK(header.substr(header.find(",g,")) ==
        ",g,f,phase,to,param_a,n,status,re_mid,re_rad,im_mid,im_rad,digits,evaluations,seconds,reason,diverges");
}

TEST_CASE("files written by version 0.1 still read and resume") {
  const std::string name = GENERATE("written-0.1.csv", "written-0.1.jsonl");
  const std::string stored = read_file(data_file(name));
  const std::vector<Row> rows = rows_from(stored, {}, 3);
  REQUIRE(rows.size() == 3);
  CHECK(rows[0].at("id") == "'=first");
  CHECK(holds_wave(rows[0], "-2.5", 3, 2));
  CHECK(rows[1].at("status") == "refused");
  CHECK(rows[2].at("status") == "error");

  const Job job;
  write_file(job.input, "id,f,kappa\n=first,a,-2.5\npole,1/x,1\nragged,1,2,3\n");
  write_file(job.output, stored);
  const Outcome resumed =
      run_oscquad({"integrate", "--input", job.input, "--output", job.output, "--resume", "--to", "2", "--param", "a=3",
                   "--round", "double", name.ends_with("csv") ? "--csv" : "--json"});
  CHECK(resumed.status == 3);
  CHECK(read_file(job.output) == stored);
}

TEST_CASE("text stays text in a spreadsheet, and reads back") {
  const Row written{{"=1+1", "'=1+1"}, {"@a", "'@a"},  {"-x", "'-x"},   {"+1 a", "'+1 a"}, {"-1e5", "-1e5"},
                    {"'a", "'a"},      {"'-5", "'-5"}, {"'=a", "''=a"}, {"''=a", "'''=a"}};
  for (const auto& [text, cell] : written) {
    const std::string json = "{\"f\":\"-x\",\"id\":\"" + text + "\"";
    const std::string csv = integrate_text(json + "}").out;
    CHECK(parse_csv(csv).at(0).at("id") == cell);
    CHECK(integrate_text(csv, {"--json"}).out.starts_with(json));
  }
  CHECK(parse_csv(run_oscquad({"integrate", "1", "-k", "-pi", "--csv"}).out).at(0).at("kappa") == "'-pi");
}

TEST_CASE("--inputs double means what a program saw") {
  const std::string tenth = "0.1000000000000000055511151231257827021181583404541015625";
  const Outcome outcome = integrate_text("kappa,c\n0.1,1.00000000000000001\n", {"-f", "c", "--inputs", "double"});
  CHECK(holds_wave(parse_csv(outcome.out).at(0), tenth));
  CHECK(holds_wave(rows_from(outcome.out).at(0), tenth));
  CHECK(std::stod(rows_from("f,to\ncos(x),pi\n", {"--inputs", "double"}).at(0).at("re_mid")) == 1.2246467991473532e-16);
}

TEST_CASE("--round gives the nearest double, or says that it cannot") {
  const Row row = rows_from("f\n1/3+i*sqrt(2)\n", {"--round", "double", "--digits", "3"}).at(0);
  CHECK(std::stod(row.at("re_double")) == 1.0 / 3);
  CHECK(std::stod(row.at("im_double")) == std::sqrt(2.0));
  CHECK_THAT(run_oscquad({"integrate", "x^2", "--round", "quad"}).out, mentions("quad: re = "));
  const Outcome tie = run_oscquad({"integrate", "(1+2^-53)*cos(x)/sin(1)", "--round", "double", "--csv"});
  CHECK(tie.status == 1);
  CHECK(parse_csv(tie.out).at(0).at("re_double").empty());
  CHECK_THAT(parse_csv(tie.out).at(0).at("reason"), mentions("not proved"));
}

TEST_CASE("a run that is killed is finished by --resume") {
  const int signal = GENERATE(SIGKILL, SIGINT);
  const bool has_older = GENERATE(false, true);
  const Job job;
  if (has_older) write_file(job.output, "older");
  const std::string working = has_older ? job.partial : job.output;

  // The pipe stays open, so the run waits after the tenth row.
  const std::string pipe = job.scratch.file("pipe");
  REQUIRE(mkfifo(pipe.c_str(), S_IRUSR | S_IWUSR) == 0);
  std::fstream feed{pipe};
  feed << "kappa,id\n1,one line\n" << counting(10).substr(counting(1).size()) << std::flush;
  write_file(job.input, "kappa,id\n1,one line\n" + counting(40).substr(counting(1).size()));
  Child child{"oscquad", {"integrate", "1", "--input", "-", "--output", job.output, "--threads", "3"}, pipe};
  REQUIRE(comes_to_hold(working, "\n10,"));
  CHECK_THAT(job.run({"--resume"}).err, mentions("another run is writing"));
  const Outcome killed = child.wait(signal);
  CHECK(killed.status == -signal);
  if (signal == SIGINT) CHECK_THAT(killed.err, mentions("--resume"));

  const std::string kept = read_file(working);
  CHECK(parse_csv(kept).size() == 10);
  if (has_older) {
    CHECK_THAT(job.run().err, mentions("unfinished run"));
    CHECK(read_file(job.output) == "older");
  }
  CHECK(job.run({"--resume"}).status == 0);
  CHECK(read_file(job.output).starts_with(kept));
  job.check_finished();
}

TEST_CASE("a full disk leaves whole rows") {
  const Job job;
  rlimit usual{};
  REQUIRE(getrlimit(RLIMIT_FSIZE, &usual) == 0);
  const rlimit small{2000, usual.rlim_max};
  setrlimit(RLIMIT_FSIZE, &small);
  const Outcome outcome = job.run();
  setrlimit(RLIMIT_FSIZE, &usual);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions("--resume"));
  const std::string kept = read_file(job.output);
  CHECK(kept.ends_with(",,\n"));
  CHECK(parse_csv(kept).size() > 5);
  CHECK(job.run({"--resume"}).status == 0);
  job.check_finished();
}

TEST_CASE("--resume drops a torn line, wherever it was torn") {
  const Words options{"--resume", GENERATE("--csv", "--json")};
  const Job job;
  REQUIRE(job.run(options).status == 0);
  const std::string whole = read_file(job.output);
  CHECK(job.run(options).status == 0);
  CHECK(read_file(job.output) == whole);
  const std::size_t in_quotes = whole.rfind("lines");
  for (const std::size_t size : {std::size_t{0}, std::size_t{7}, in_quotes, in_quotes + 40, whole.size() - 1}) {
    write_file(job.output, whole.substr(0, size));
    CHECK(job.run(options).status == 0);
    CHECK(std::ranges::count(read_file(job.output), '\n') == std::ranges::count(whole, '\n'));
    job.check_finished();
  }
}

TEST_CASE("--resume changes nothing in a file from another job") {
  const Words options{"--resume", GENERATE("--csv", "--json")};
  const Job job;
  REQUIRE(job.run(options).status == 0);
  const auto check_kept = [&](const Words& more) {
    const std::string before = read_file(job.output);
    const Outcome outcome = job.run(joined(options, more));
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, mentions("cannot resume"));
    CHECK(read_file(job.output) == before);
  };
  for (const Words& more :
       {Words{"--digits", "20"}, {"--to", "2"}, {"--round", "double"}, {"--abs-tol", "1"}, {"--inputs", "double"}}) {
    check_kept(more);
  }
  write_file(job.input, counting(39));
  check_kept({});
  write_file(job.input, counting(39) + "41,other\n");
  check_kept({});
  write_file(job.output, "notes");
  check_kept({});
}

TEST_CASE("a cell between backquotes is not taken for an option's name") {
  CHECK_THAT(integrate_text("f\n1+`n`\n").err, mentions("1+`n`"));
  CHECK_THAT(run_on("id,f,value\n`n`,1,2\n", {"check"}, {}).out, mentions("(line 2, `n`)") && mentions(" `n`\n"));
}

TEST_CASE("an older file is replaced only by a run that has values") {
  Job job;
  write_file(job.output, "older");
  CHECK(job.run({"--to", "inf"}).status == 3);
  CHECK(read_file(job.output) == "older");
  CHECK_FALSE(fs::exists(job.partial));
  job.output = job.input;
  CHECK(job.run().status == 0);
  CHECK(parse_csv(read_file(job.input)).back().at("status") == "certified");
  job.check_finished();
  check_refused("f\n1\n", {"--resume"}, "needs --output");
}

}  // namespace
}  // namespace oscquad::testing::files
