// Files as people save them.

#include "rows.hpp"

namespace oscquad::testing::files {
namespace {

using namespace std::string_literals;

const Words unit_amplitude{"-f", "1"};

/// The file must hold two rows, with kappa 2.5 and -40.
void check_two_waves(const std::string& text, const Words& options = unit_amplitude) {
  CAPTURE(text);
  const std::vector<Row> rows = rows_from(text, options);
  REQUIRE(rows.size() == 2);
  CHECK(holds_wave(rows[0], "2.5"));
  CHECK(holds_wave(rows[1], "-40"));
}

std::string utf16(const std::u16string& text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto high = static_cast<char>(unit >> 8U);
    const auto low = static_cast<char>(unit & 0xFFU);
    bytes += is_big_endian ? std::string{high, low} : std::string{low, high};
  }
  return bytes;
}

TEST_CASE("delimiters and quotes") {
  check_two_waves("id,kappa\nA,2.5\nB,-40\n");
  check_two_waves("id;kappa\nA;2,5\nB;-40\n");
  check_two_waves("id\tkappa\nA b\t2,5\n\t-40\n");
  check_two_waves("  id    kappa\n   A      2.5\n \"B c\"\t -40  # a remark\n");
  check_two_waves("| id | kappa |\n|---|---|\n| A | 2.5 |\n| B | -40 |\n");
  check_two_waves("\"id\",\"kappa\"\n\"a, \"\"b\"\"\nc\",\"2,5\"\n5\" pipe, -40 \n");
  check_two_waves("sep=;\nid;kappa\na,b;2,5\nc;-40\n");
  check_two_waves("id,kappa,\nA,2.5,\nB,-40,,\n");
  check_two_waves("kappa\n2,5\n-40\n");
  check_two_waves("f,kappa\nmin(1,2),2.5\n1,-40\n", {});
}

TEST_CASE("JSON Lines") {
  check_two_waves("{\"kappa\": 2.5, \"re\": NaN, \"tags\": [1, \"]\"]}\n\n{\"re\": -Infinity, \"kappa\": \"-40\"}");
  check_two_waves("{\"kappa\": 2.5}\n{\"k\": null, \"kappa\": -4e1, \"f\": \"1\", \"big\": 1e999}\n");
  CHECK(holds_wave(rows_from("{\"kappa\": 100000000000000000000000.1}", unit_amplitude).at(0),
                   "100000000000000000000000.1"));
  const std::vector<Row> rows =
      rows_from("{\"f\": 1}\n{\"f\": 1,\n{\"f\": 1, \"f\": 2}\n{\"f\": 1, \"to\": 3}\n", {}, 2);
  REQUIRE(rows.size() == 4);
  CHECK_THAT(rows[1].at("reason"), mentions("JSON"));
  CHECK_THAT(rows[2].at("reason"), mentions("twice"));
  CHECK(rows[3].at("re_mid").starts_with("3"));
  check_refused("[\n {\"kappa\": 1}\n]\n", unit_amplitude, "JSON array");
  check_refused("{\n \"kappa\": 1\n}\n", unit_amplitude, "one object on each line");
}

TEST_CASE("encodings and line endings") {
  const std::u16string wide = u"id,κ\r\né€,2.5\r\nB,−40\r\n";
  for (const std::string& text :
       {"\uFEFFid,κ\né€,2.5\nB,−40\n"s, "id,kappa\r\xE9\x80,2.5\rB,-40"s, utf16(u"\uFEFF" + wide, false),
        utf16(u"\uFEFF" + wide, true), utf16(wide, false), utf16(wide, true)}) {
    check_two_waves(text);
    CHECK(rows_from(text, unit_amplitude).at(0).at("id") == "é€");
  }
  CHECK(rows_from("id,f\n\xC6,1\n", {"--encoding", "CP1251"}).at(0).at("id") == "Ж");
  // These converters hold a letter back, in case an accent follows.
  CHECK(rows_from("f,to\nx,e", {"--encoding", "CP1258"}).at(0).at("to") == "e");
  CHECK(rows_from("f,id\n1,\xE0", {"--encoding", "CP1255"}).at(0).at("id") == "א");
  const Outcome mixed = integrate_text("id,f\né\xE9,1\n");
  CHECK(parse_csv(mixed.out).at(0).at("id") == "éé");
  CHECK_THAT(mixed.err, mentions("line 2: not UTF-8"));
  check_refused("f\n1\n", {"--encoding", "Morse"}, "iconv -l");
  check_refused("kappa\r\n1\r\n\r\nx\r\n", unit_amplitude, "line 4:");
  check_refused("PK\3\4 and more", unit_amplitude, "save it as CSV");
  check_refused(std::string(100, '\0'), unit_amplitude, "binary");
}

TEST_CASE("titles, comments and headers") {
  check_two_waves("Results for f and kappa\nmade from a to b\n\nID,Omega,Note\nA,2.5,\n,,\n\nB,-40,x\n");
  check_two_waves("# f = 1, kernel = exp\n# from a to b\n# kappa re im\n2.5e+00 1 2\n# a pause\n-4.0e+01 1 2\n");
  check_two_waves("# kappa re im\n2.5,1,2\n-40,1,2\n");
  check_two_waves("% from a to b\nrun,K\n#1,2.5\n#2,-40\n");
  check_two_waves(",B,a,imag,w,REAL\n0,1,0,0,2.5,0\n1,1,0,0,-40,0\n");
  check_two_waves("\"kappa\" \"re\"\n\"1\" 2.5 NA\n\"2\" -40 1\n");
  check_two_waves("kappa [1/m],re\n2.5,1\nkappa [1/m],re\n-40,1\n");
  check_two_waves("2.5 1 2\n-40 1 2\n", {"-f", "1", "--columns", "kappa,re,im"});
  check_two_waves("nu;y\n2,5;1\n-40;1\n", {"-f", "1", "--columns", "kappa,value"});
  CHECK(rows_from("run,f,seed\nb,x,a\nk,x,w\nlast,x,s\n").size() == 3);
  check_refused("2.5 1 2\n", unit_amplitude, "--columns kappa,re,im");
  check_refused("2.5 1 2\n", {"-f", "1", "--columns", "kappa,re"}, "line 1: the row has 3 cells");
  check_refused("1,2\nkappa,re\n3,4\n", unit_amplitude, "line 1: this row is above the header");
  check_refused("k,omega\n1,2\n", unit_amplitude, "'k' and 'omega' both mean kappa");
  check_refused("kappa re\n1.0e+03 *\n1 2\n", unit_amplitude, "scale factor");
  check_refused("kappa\n", unit_amplitude, "no rows");
  check_refused("", unit_amplitude, "no rows");
}

TEST_CASE("spellings of a real number") {
  const Row meanings{{"1.0D-03", "0.001"},  {"0x1.8p+1", "3"},        {"-0X.Cp-2", "-0.1875"},
                     {"−2.5E−1", "-0.25"},  {"1.5-100", "1.5e-100"},  {"+.5", "0.5"},
                     {"1,234.5", "1234.5"}, {"1.234.567", "1234567"}, {"1\u202F000", "1000"},
                     {"2.5q0", "2.5"},      {"10-100", "-90"},        {"0x123456789abcdefp0", "81985529216486895"}};
  for (const auto& [text, meaning] : meanings) {
    CAPTURE(text);
    CHECK(holds_wave(rows_from("id\tkappa\nA\t" + text, unit_amplitude).at(0), meaning));
  }
  CHECK(rows_from("f,to\nexp(-x),Infinity\n").at(0).at("re_mid").starts_with("1"));
}

TEST_CASE("spellings of a complex number") {
  const std::string delimiter = GENERATE(",", " ", ";");
  const std::string header = "kappa" + delimiter + "value" + delimiter + "note\n";
  for (const std::string text :
       {"(1.5-2.0j)", "1.5-2.0i", "1.5 - 2.0im", "1.5 -2.0i", "(1.5,-2.0)", "( 1.5, -2.0)", "1.5+-2.0i", "1.5−2.0*I"}) {
    CAPTURE(text);
    std::string file = header;
    file.append("1").append(delimiter).append(text).append(delimiter).append("end\n");
    const Row row = rows_from(file, unit_amplitude).at(0);
    CHECK(row.at("value") == "1.5-2.0i");
    CHECK(row.at("note") == "end");
  }
  CHECK(rows_from("kappa;value\n1;1,5e-3+2,5D+1i\n", unit_amplitude).at(0).at("value") == "1.5e-3+2.5e+1i");
  CHECK(rows_from("# kappa re im\n1 (1.5,-2.0)\n", unit_amplitude).at(0).at("im") == "-2.0");
}

TEST_CASE("a mark that may separate thousands is settled by the file, or by the user") {
  const auto first_is = [](const std::string& text, const std::string& kappa, const Words& options = {}) {
    return holds_wave(rows_from(text, joined(unit_amplitude, options)).at(0), kappa);
  };
  CHECK(first_is("kappa,re\n1.234,0\n", "1.234"));
  CHECK(first_is("kappa;re\n1,234;0\n7;0,5\n", "1.234"));
  CHECK(first_is("kappa;re\n1.234;0.5\n", "1.234"));
  CHECK(first_is("kappa;re\n1.234;0,5\n", "1234", {"--decimal", "comma"}));
  CHECK(first_is("kappa;re\n1,234;0\n", "1234", {"--decimal", "point"}));
  for (const char* text :
       {"kappa;re\n1.234;0\n", "kappa;re\n1,234;0\n", "kappa;re\n1.234;0,5\n", "kappa,re\n\"1,234\",0.5\n"}) {
    check_refused(text, unit_amplitude, "line 2: column 'kappa': the mark in");
  }
  CHECK(rows_from("kappa;host;n\n1;192.168.100.200;1,234\n", unit_amplitude).at(0).at("host") == "192.168.100.200");
}

TEST_CASE("a cell wins over an option, and other columns are parameters") {
  const std::vector<Row> rows =
      rows_from("kappa,to,H,junk\n3,2,5,)(\n4,,,\n", {"-f", "c", "--param", "c=2*h", "--param", "h=7", "--to", "3"});
  REQUIRE(rows.size() == 2);
  CHECK(holds_wave(rows[0], "3", 10, 2));
  CHECK(holds_wave(rows[1], "4", 14, 3));
  CHECK(holds_wave(rows_from("f,kappa,c,C\nc-C,3,5,1\n").at(0), "3", 4));
  check_refused("f,C\nc*C,1\n", {}, "unknown name 'c'");
  check_refused("f,c\nc,c\n", {}, "defined by itself");
  check_refused("kappa\n1\n", {"-f", "c"}, "unknown name 'c'");
  check_refused("f,g\n1,x\n", {}, "kappa is missing");
  check_refused("kappa\n1\n", {}, "amplitude is missing");
  check_refused("f\n1\n", {"-k", "1,2"}, "one value");
}

TEST_CASE("a name that is an alias and a parameter is never guessed") {
  CHECK(holds_wave(rows_from("kappa,a,from\n3,5,0\n", {"-f", "a"}).at(0), "3", 5));
  CHECK(holds_wave(rows_from("kappa,a,b\n3,5,2\n", {"-f", "a", "--from", "0"}).at(0), "3", 5, 2));
  CHECK(holds_wave(rows_from("f,kappa,b\nb,3,5\n", {"--to", "2"}).at(0), "3", 5, 2));
  CHECK(holds_wave(rows_from("f,kappa,b\n1,3,5\n", {"--to", "2"}).at(0), "3", 1, 5));
  CHECK(holds_wave(rows_from("k,omega\n5,3\n", {"-f", "k"}).at(0), "3", 5));
  CHECK(holds_wave(rows_from("k\n5\n", {"-f", "k", "-k", "k"}).at(0), "5", 5));
  CHECK(holds_wave(rows_from("kappa,param_a\n3,5\n", {"-f", "a"}).at(0), "3", 5));
  check_refused("kappa,a\n3,5\n", {"-f", "a"}, "line 1: the column 'a' could be 'from'");
  check_refused("f,k\n1,5\nk,5\n", {}, "line 3: column 'f': the column 'k' could be 'kappa'");
}

TEST_CASE("a bad row costs no other") {
  const std::string bad =
      GENERATE(as<std::string>{}, "\"open,1", "A,1,2", "A", "A,sin(", "A,nan", "A," + std::string(1 << 20U, '1'));
  const Outcome outcome = integrate_text("id,kappa\nA,2.5\n" + bad + "\n\"B\",-40\n", unit_amplitude);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, mentions("in.csv, line 3: "));
  const std::vector<Row> rows = parse_csv(outcome.out);
  REQUIRE(rows.size() == 3);
  CHECK(rows[1].at("status") == "error");
  CHECK(holds_wave(rows[2], "-40"));
  // Nor does the copy of it pass for a good one.
  CHECK(rows_from(outcome.out, {}, 2).at(1).at("status") == "error");
}

TEST_CASE("a line may have 1 MiB") {
  const std::string longest = "3," + std::string((1 << 20U) - 2, 'z');
  CHECK(holds_wave(rows_from("kappa,note\n" + longest + "\n", unit_amplitude).at(0), "3"));
  check_refused("kappa,note\n" + longest + "z\n", unit_amplitude, "line 2: the line is past the limit of 1 MiB");
  check_refused(longest + "z", unit_amplitude, "line 1: the line is past the limit of 1 MiB");
}

}  // namespace
}  // namespace oscquad::testing::files
