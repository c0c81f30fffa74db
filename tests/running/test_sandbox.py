"""Each attempt is small, and aimed only at a file, server or process that the test has made."""

import os
import socket
import subprocess
import sys
import uuid
from pathlib import Path

import pytest
from support.running import answers, check, eventually, is_alive, kinds, run_cells

from pipelab.course import course_root
from pipelab.grading.running import Job, Limits, Runner, landlock, sandbox_gaps
from pipelab.grading.running.readable import PACKAGE

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or landlock.version() < 3 or os.getenv("PIPELAB_RUNNER") == "portable",
    reason="needs the forking launcher, and Landlock from Linux 6.2",
)

IMPORTS = "import ctypes, fcntl, os, resource, socket, subprocess, sys, threading, time\n"


@pytest.fixture(scope="module")
def runner(tmp_path_factory):
    limits = Limits(file_mb=1, folder_mb=3, processes=3, threads=4)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("COURSE_TOKEN", "private")
        patch.setenv("LC_ALL", "C")
        with Runner(limits=limits, hidden=[PACKAGE / "cli"], workers=2) as runner:
            yield runner


def failure(runner, code):
    """Why the code failed in the sandbox, or None if it did not."""
    run = run_cells(runner, IMPORTS + code)
    return " ".join(trouble.sentence for trouble in run.troubles) or None


def refused(runner, code):
    return "PermissionError" in (failure(runner, code) or "")


def test_there_are_no_gaps_here():
    assert sandbox_gaps() == []


@pytest.mark.parametrize(
    "attempt",
    [
        "open(path).read()",
        "os.listdir(folder)",
        "open(path, 'a')",
        "open(folder + '/new', 'w')",
        "os.truncate(path, 0)",
        "os.open(path, os.O_RDONLY | os.O_TRUNC)",
        "os.remove(path)",
        "os.rename(path, folder + '/moved')",
        "os.chmod(path, 0o777)",
        "os.chown(path, os.getuid(), -1)",
        "os.utime(path, (0, 0))",
        "os.setxattr(path, 'user.mark', b'100')",
        "os.symlink(path, 'link'); open('link').read()",
        "open('/proc/self/root' + path).read()",
    ],
)
def test_a_file_outside_the_scratch_folder_is_out_of_reach(runner, tmp_path, attempt):
    path = tmp_path / "gradebook.csv"
    path.write_bytes(b"marks")
    before = path.stat()
    assert refused(runner, f"path, folder = {str(path)!r}, {str(tmp_path)!r}\n{attempt}")
    assert (path.stat(), list(tmp_path.iterdir())) == (before, [path])


def test_links_and_other_programs_are_no_way_round(runner, tmp_path):
    path = tmp_path / "sheet.py"
    path.write_bytes(b"answers")
    assert "OSError" in failure(runner, f"os.link({str(path)!r}, 'link')")
    assert "CalledProcessError" in failure(runner, f"subprocess.check_call(['cat', {str(path)!r}])")
    assert failure(runner, "open('f', 'w'); subprocess.check_call(['cat', 'f'])") is None


def test_a_hidden_path_is_unreadable_even_among_the_libraries(runner):
    assert refused(runner, f"open({str(PACKAGE / 'cli' / '__init__.py')!r})")
    assert failure(runner, f"open({str(PACKAGE / 'errors.py')!r})") is None


@pytest.mark.parametrize("folder", ["solutions", "exercises"])
def test_the_courses_own_sheets_are_unreadable(runner, folder):
    sheets = sorted((course_root() / folder).glob("*.*"))
    assert refused(runner, f"open({str(sheets[0])!r})")


def test_the_home_folder_is_unreadable(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.syspath_prepend(tmp_path)  # as when the grader is started there
    diary = tmp_path / "diary.txt"
    diary.write_bytes(b"private")
    with Runner() as runner:
        assert refused(runner, f"open({str(diary)!r})")


def test_the_environment_is_clean_and_utf8(runner):
    code = """
assert 'COURSE_TOKEN' not in os.environ
assert os.path.expanduser('~') == os.getcwd() and os.listdir() == []
assert open('f', 'w').encoding.lower() == sys.getfilesystemencoding() == 'utf-8'
assert os.environ['OPENBLAS_NUM_THREADS'] == '1' and len(os.listdir('/proc/self/task')) == 1
"""
    assert failure(runner, code) is None


def test_nothing_is_inherited_but_the_childs_own_channel(runner):
    code = """
paths = [f'/proc/self/fd/{n}' for n in range(256)]
held = [os.readlink(path) for path in paths if os.path.islink(path)]
assert [name[:6] for name in held if name != os.devnull] == ['socket'], held
"""
    assert failure(runner, code) is None


def test_one_notebook_cannot_see_anothers_folder(runner):
    wait = "open('work', 'w'); import time; time.sleep(1)"
    runs = runner.run([Job("slow", [wait]), Job("nosy", ["import os; os.listdir('..')"])])
    nosy = next(run for run in runs if run.key == "nosy")
    assert "PermissionError" in nosy.troubles[-1].sentence
    list(runs)


def test_an_earlier_notebook_is_not_in_a_later_ones_memory(runner):
    search = """
import re
def found(pattern):
    for line in open('/proc/self/maps').readlines():
        if line.split()[1] == 'rw-p' and '/' not in line:
            start, end = (int(n, 16) for n in line.split()[0].split('-'))
            if re.search(pattern, (ctypes.c_char * (end - start)).from_address(start)):
                return True
"""
    run_cells(runner, "# classmate-0123456789")
    own = f"# myself-0123456789\n{search}\nassert found(rb'myself-\\d{{10}}')\n"
    assert failure(runner, own + "assert not found(rb'classmate-\\d{10}')") is None


@pytest.mark.parametrize(
    ("family", "kind", "address"),
    [
        (socket.AF_INET, socket.SOCK_STREAM, ("127.0.0.1", 0)),
        (socket.AF_INET, socket.SOCK_DGRAM, ("127.0.0.1", 0)),
        (socket.AF_UNIX, socket.SOCK_STREAM, "path"),
        (socket.AF_UNIX, socket.SOCK_DGRAM, "path"),
        (socket.AF_UNIX, socket.SOCK_STREAM, "abstract"),
    ],
)
def test_there_is_no_network(runner, tmp_path_factory, family, kind, address):
    names = {"path": str(tmp_path_factory.mktemp("s") / "s"), "abstract": f"\0{uuid.uuid4()}"}
    with socket.socket(family, kind) as server:
        server.bind(names.get(address, address))
        if kind == socket.SOCK_STREAM:
            server.listen()
        target = repr(server.getsockname())
        assert refused(runner, f"socket.socket({family:d}, {kind:d}).connect({target})")
        if family == socket.AF_UNIX:
            assert refused(runner, f"socket.socketpair(type={kind:d})[0].connect({target})")


@pytest.mark.parametrize(
    "attempt",
    [
        "os.kill(pid, 0)",
        "open(f'/proc/{pid}/environ').read()",
        "open(f'/proc/{pid}/cmdline').read()",
        "open(f'/proc/{pid}/mem', 'rb')",
        "os.listdir(f'/proc/{pid}/fd')",
        "resource.prlimit(pid, resource.RLIMIT_CORE)",
        "os.setpriority(os.PRIO_PROCESS, pid, os.getpriority(os.PRIO_PROCESS, pid))",
        "fcntl.fcntl(os.pipe()[0], fcntl.F_SETOWN, pid)",
    ],
)
@pytest.mark.parametrize("whose", ["grader", "warm parent"])
def test_the_graders_processes_are_out_of_reach(runner, attempt, whose):
    pid = os.getpid() if whose == "grader" else "os.getppid()"
    assert refused(runner, f"pid = {pid}\n{attempt}")


def test_stray_processes_are_killed_even_if_they_try_to_leave(runner):
    stray = """
pid = os.fork()
if pid == 0:
    try:
        os.setsid()
    finally:
        time.sleep(100)
        os._exit(0)
time.sleep(0.2)
"""
    sleeper = check("b", "subprocess.Popen(['sleep', '100']).pid")
    pids = answers(run_cells(runner, IMPORTS + stray, check("a", "pid"), sleeper)).values()
    assert len(pids) == 2
    assert eventually(lambda: not any(is_alive(int(pid)) for pid in pids), seconds=10)


@pytest.mark.parametrize(
    ("start", "allowed"),
    [("subprocess.Popen(['true'])", 3), ("threading.Thread(target=int).start()", 4)],
)
def test_only_so_many_processes_and_threads_can_be_started(runner, start, allowed):
    run = run_cells(runner, f"{IMPORTS}for n in range(10): {start}", check("a", "n"))
    assert (answers(run), kinds(run)) == ({"a": allowed}, [(2, "error")])


@pytest.mark.parametrize(
    "cell",
    [
        "open('big', 'wb').write(bytes(2**21))",
        "for n in range(8): open(str(n), 'wb').write(bytes(2**19))",
        "for n in range(2100): open(str(n), 'w')\ntime.sleep(10)",
        "for n in range(2100): os.mkdir('d', 0o300); os.chdir('d')\ntime.sleep(10)",
    ],
    ids=["one big", "several", "many", "deep"],
)
def test_files_are_limited_and_cleared_away(runner, cell):
    run = run_cells(runner, IMPORTS + cell, check("a", 1))
    assert (answers(run), kinds(run)) == ({"a": 1}, [(2, "files")])
    folder = failure(runner, "raise Exception(os.getcwd())").split()[-1].rstrip(".")
    assert not list(Path(folder).parent.glob("tmp*"))


def printed_after(disabling, code):
    """What a grader prints if its children first run `disabling`, as on an older kernel."""
    script = f"""
import subprocess
from pipelab.grading.running import *
start = subprocess.Popen.__init__
def altered(self, command, **options):
    command[-1] = 'from pipelab.grading.running import landlock, seccomp;{disabling};' + command[-1]
    start(self, command, **options)
subprocess.Popen.__init__ = altered
{code}
"""
    return subprocess.check_output([sys.executable, "-c", script], encoding="utf-8").splitlines()


NO_LANDLOCK = "landlock.version = lambda: 0"
NO_SECCOMP = "seccomp.restrict = lambda **_: None"


@pytest.mark.parametrize(
    ("disabling", "gaps"),
    [
        ("landlock.version = lambda: 3", []),
        ("landlock.version = lambda: 1", ["empty"]),
        (NO_LANDLOCK, ["read", "delete", "empty"]),
        (NO_SECCOMP, ["network", "permissions", "processes"]),
        (
            f"{NO_LANDLOCK};{NO_SECCOMP}",
            ["network", "read", "delete", "empty", "permissions", "stop the grader", "processes"],
        ),
    ],
)
def test_what_an_older_system_cannot_enforce_is_said(disabling, gaps):
    said = printed_after(disabling, "for gap in sandbox_gaps(): print(gap)")
    assert len(said) == len(gaps)
    assert all(word in sentence for word, sentence in zip(gaps, said, strict=True))


def test_on_linux_5_4_a_new_thread_fails_at_once_and_does_not_hang():
    # That kernel rejects the flag by which the gate grants a request, as any rejects a wrong one.
    old = (
        'import os; os.uname = lambda real=os.uname(): type(real)([*real[:2], "5.4.0", *real[3:]])'
    )
    code = """
import pipelab.grading.running.seccomp as seccomp
seccomp._CONTINUE = 1 << 20
with Runner() as runner:
    (run,) = runner.run([Job(1, ['import threading; threading.Thread(target=int).start()'])])
print(run.troubles[-1].sentence)
"""
    assert "can't start new thread" in printed_after(old, code)[0]
