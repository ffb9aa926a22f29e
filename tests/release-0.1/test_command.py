"""The command still does what that of release 0.1 did."""

import re

import pytest
from meaning import assert_same_output
from released import HERE, WRITTEN, lines_of, manual, shell, transcript

TRANSCRIPT = transcript()
SCRIPTS = manual("sh")
FLAGS = {line.split()[0]: line.split()[1:] for line in lines_of("flags.txt")}
RESUMABLE = [name for name, command in WRITTEN.items() if "--input" in command]


def stored(name):
    return (HERE / "written" / name).read_text()


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_script_of_the_manual_succeeds(name, tmp_path):
    done = shell(SCRIPTS[name].replace("tools/run ", "oscquad ").replace("tools/test\n", ""), tmp_path)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize("command", TRANSCRIPT)
def test_a_command_gives_the_same_results_and_exit_status(command, tmp_path):
    output, status = TRANSCRIPT[command]
    done = shell(command, tmp_path)
    assert done.returncode == status, done.stderr
    lines = done.stdout.splitlines(keepends=True)
    if "verify --list --csv" in command:
        # Claims may be added.
        released = {line.partition(",")[0] for line in output.splitlines()}
        lines = [line for line in lines if line.partition(",")[0] in released]
    assert_same_output(output, "".join(lines))


@pytest.mark.parametrize("command", FLAGS)
def test_the_help_lists_each_flag_and_choice(command, tmp_path):
    lines = shell(f"oscquad {command} --help", tmp_path).stdout.splitlines()
    usages = [set(re.findall(r"[\w-]+", line)) for line in lines if line.lstrip().startswith("-")]
    assert [flag for flag in FLAGS[command] if not any(set(re.split("[,=|]", flag)) <= words for words in usages)] == []
    assert shell(f"oscquad {command} -h && oscquad {command} --version", tmp_path).returncode == 0


@pytest.mark.parametrize("command", FLAGS)
def test_these_tests_use_each_flag(command):
    lines = [line for line in [*TRANSCRIPT, *WRITTEN.values()] if re.search(rf"(^|oscquad ){command} ", line)]
    used = {word for line in lines for word in line.split()} | {"-h", "--help", "--version"}
    assert {spelling for flag in FLAGS[command] for spelling in flag.split("=")[0].split(",")} - used == set()


@pytest.mark.parametrize("name", WRITTEN)
def test_the_same_file_is_written(name, tmp_path):
    shell(f"oscquad {WRITTEN[name]} --output out", tmp_path)
    assert_same_output(stored(name), (tmp_path / "out").read_text())


@pytest.mark.parametrize("name", RESUMABLE)
def test_a_file_is_read_again_without_the_options_that_stated_its_problems(name, tmp_path):
    goal = re.findall(r"--(?:digits|abs-tol|round) \S+|--json|--explain", WRITTEN[name])
    assert_same_output(
        stored(name), shell(f"oscquad integrate --input written/{name} {' '.join(goal)}", tmp_path).stdout
    )


@pytest.mark.parametrize("name", RESUMABLE)
@pytest.mark.parametrize(
    ("file", "whole_lines", "torn_characters"), [("out", 2, 0), ("out", 1, 30), ("out.partial", 2, 30), ("out", 99, 0)]
)
def test_a_run_that_was_cut_short_is_resumed(name, file, whole_lines, torn_characters, tmp_path):
    kept = "".join(stored(name).splitlines(keepends=True)[:whole_lines])
    (tmp_path / file).write_text(stored(name)[: len(kept) + torn_characters])
    done = shell(f"oscquad {WRITTEN[name]} --output out --resume", tmp_path)
    assert done.returncode == (3 if "refused" in stored(name) else 0), done.stderr
    assert not (tmp_path / "out.partial").exists()
    resumed = (tmp_path / "out").read_text()
    assert resumed.startswith(kept)
    assert_same_output(stored(name), resumed)


@pytest.mark.parametrize(
    ("old", "new", "is_same"),
    [
        ("re_mid,re_rad,seconds\n1.0,0.1,1", "re_mid,re_rad,seconds,more\n1.05,0.01,2,x", True),
        ("re_mid,re_rad\n1.0,0.1", "re_mid,re_rad\n1.2,0.01", False),
        ("id,status\na,certified", "id,status\na,partial", False),
        ("id,status\na,certified", "id,more,status\na,x,certified", False),
        ("id,status\na,certified", "id,status", False),
        ("re,evaluations\n1.0000000000000000,5", "re,evaluations\n1.0000000000000002,7", True),
        ("re,evaluations\n1.0000000000000000,5", "re,evaluations\n1.0000000010000000,5", False),
        ('{"a":1,"b":2}', '{"b":2,"a":1}', False),
        ('{"a":1,"seconds":2}', '{"a":1}', False),
        ('{"digits":30}', '{"digits":"30"}', False),
        ("[1.0 +/- 0.1]", "[1.3 +/- 0.1]", False),
    ],
)
def test_the_comparison_tells_a_change_of_meaning(old, new, is_same):
    if is_same:
        assert_same_output(old, new)
    else:
        with pytest.raises((AssertionError, ValueError)):
            assert_same_output(old, new)
