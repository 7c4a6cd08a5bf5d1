"""A build's work in several processes."""

import json
import os
import signal
import subprocess
import sys

import pytest

import gearcad
from gearcad.designfile import template
from gearcad.sharing import can_share

pytestmark = pytest.mark.skipif(not can_share(), reason="it takes Linux and two cores")
_SCRIPT = """
import os, time
from gearcad.sharing import shared
first = os.getpid()
def task(number, fault=None):
    def run():
        time.sleep(0.1)
        if fault and os.getpid() != first:
            fault()
        return number, os.getpid() == first
    return run
print(shared([task(0), task(1), task(2, FAULT), task(3)], 1, lambda *_: None))
"""


@pytest.mark.parametrize(("fault", "here"), [("None", ""), ("lambda: os._exit(9)", True), ("lambda: 1 / 0", True)])
def test_what_the_helper_drops_is_done_again(fault, here):
    done = subprocess.run([sys.executable, "-c", _SCRIPT.replace("FAULT", fault)], capture_output=True, text=True)
    assert done.stdout.startswith("[(0, True), (1, ") and f"(2, {here}" in done.stdout and not done.stderr
    assert done.stdout.endswith("(3, False)]\n")


def test_an_idle_core_takes_tasks_that_need_what_was_prepared():
    script = """
import os, time
from gearcad.sharing import shared
first, loaded = os.getpid(), []
def prepare():
    time.sleep(0.5)
    loaded.append("kernel")
def task(seconds):
    return lambda: (time.sleep(seconds), os.getpid() == first, list(loaded))[1:]
print(shared([task(1.5), task(0), task(0)], 2, lambda *_: None, prepare))
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, timeout=100)
    assert done.stdout == "[(True, ['kernel']), (False, ['kernel']), (False, [])]\n" and not done.stderr


@pytest.mark.slow
def test_the_command_writes_the_bytes_that_one_process_does(tmp_path):
    command = [sys.executable, "-m", "gearcad", "build", str(template("helical")), "--formats", "step,stl"]
    subprocess.run([*command, "-o", tmp_path], check=True, capture_output=True, timeout=100)
    alone = gearcad.load(template("helical")).build(tmp_path / "alone", formats="step,stl")
    assert json.loads((tmp_path / "report.json").read_text())["files"] == alone["files"]


def test_an_interrupt_leaves_no_helper_and_no_file(tmp_path):
    script = _SCRIPT.replace("FAULT", "None").replace(
        "time.sleep(0.1)", "time.sleep(0.1 if os.getpid() == first else 600)"
    )
    script = script.replace("return number,", "raise KeyboardInterrupt\n        return number,")
    # Its output ends only when both processes have.
    settings = {"env": os.environ | {"TMPDIR": str(tmp_path)}, "capture_output": True, "timeout": 100}
    done = subprocess.run([sys.executable, "-c", script], **settings)
    assert b"KeyboardInterrupt" in done.stderr and not list(tmp_path.iterdir())


def test_a_drive_that_does_not_run_is_named_before_the_fault_of_its_file(tmp_path):
    script = """
import pathlib, sys, gearcad
from gearcad.build import Job, build
from gearcad.sharing import Once
def check():
    raise gearcad.BuildError("The drive does not run")
build([Job("disc.dxf", lambda path: 1 / 0)], pathlib.Path(sys.argv[1]), Once(check), None, share=True)
"""
    done = subprocess.run([sys.executable, "-c", script, tmp_path], capture_output=True, text=True)
    assert done.stderr.endswith("BuildError: The drive does not run\n") and not list(tmp_path.iterdir())


def ignore_children():
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)


def test_work_is_shared_where_the_parent_ignores_its_children():
    command = [sys.executable, "-c", _SCRIPT.replace("FAULT", "None")]
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=ignore_children, timeout=100)
    assert done.stdout.endswith("(3, False)]\n") and not done.stderr


@pytest.mark.parametrize("words", [("build", "spur", "module=2", "teeth=20"), ("batch", "table.csv")])
@pytest.mark.slow
def test_the_command_builds_where_its_parent_ignores_its_children(words, tmp_path):
    (tmp_path / "table.csv").write_text("name,kind,module,teeth\nspur,spur,2,20\n")
    command = [sys.executable, "-m", "gearcad", *words, "--formats", "dxf"]
    subprocess.run(command, cwd=tmp_path, check=True, preexec_fn=ignore_children, timeout=100)
    assert (tmp_path / "output/spur/gear.dxf").exists()


def test_the_helper_ends_with_a_parent_that_is_killed(tmp_path):
    script = _SCRIPT.replace("FAULT", "None")
    script = script.replace("time.sleep(0.1)", "os.kill(first, 9) if os.getpid() == first else time.sleep(600)")
    # Its output ends only when both processes have.
    settings = {"env": os.environ | {"TMPDIR": str(tmp_path)}, "capture_output": True, "timeout": 100}
    assert subprocess.run([sys.executable, "-c", script], **settings).returncode == -9


@pytest.mark.slow
def test_too_little_memory_for_the_kernel_is_named(tmp_path):
    import resource

    def limit_memory():
        resource.setrlimit(resource.RLIMIT_AS, (600_000_000, 600_000_000))

    command = [sys.executable, "-m", "gearcad", "build", "spur", "module=2", "teeth=20", "--formats", "step"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, preexec_fn=limit_memory, timeout=100)
    assert done.returncode == 1 and "too little memory" in done.stderr and "libgl" not in done.stderr.lower()
