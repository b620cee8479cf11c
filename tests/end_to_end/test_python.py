"""The Python package. Each test is a script of its own, since it loads the library into its process."""

import os
import subprocess
import sys
import textwrap

import pytest


@pytest.fixture
def python(source, build, tmp_path, results):
    def run(script):
        paths = os.pathsep.join([str(source / "sdk/python"), str(source / "tests/end_to_end")])
        settings = {
            "PYTHONPATH": paths,
            "DECKPLAN_LIBRARY": str(build / "lib/libdeckplan.so"),
            "MPLBACKEND": "Agg",
        }
        if "SANITIZE:STRING=address" in (build / "CMakeCache.txt").read_text():
            runtimes = [
                subprocess.check_output(["c++", f"-print-file-name={name}.so"], text=True)
                for name in ("libasan", "libstdc++")
            ]
            settings |= {
                "LD_PRELOAD": " ".join(path.strip() for path in runtimes),
                "ASAN_OPTIONS": "detect_leaks=0",
            }
        start = f"import deckplan, pytest, samples\nRESULTS = {str(results)!r}\n"
        done = subprocess.run(
            [sys.executable, "-B", "-c", start + textwrap.dedent(script)],
            cwd=tmp_path,
            env=os.environ | settings,
            capture_output=True,
            text=True,
            timeout=600,
        )
        assert done.returncode == 0, done.stderr

    return run


def test_a_dict_with_frames_and_arrays_gives_what_the_command_does(python):
    python("""
        import numpy, pandas
        problem = samples.STAGES["start"]["with"] | {"items": pandas.DataFrame(samples.ITEMS)}
        stages = {"start": {"use": "initialize", "with": problem}, "layout": {"use": "optimize-positions"}}
        told = []
        overrides = {"layout.evaluations": numpy.int64(150000)}
        ours = deckplan.run({"stages": stages}, overrides=overrides, progress=told.append)
        theirs = deckplan.read(RESULTS)
        assert ours.status == "done" and (ours["layout"]["front/x"] == theirs["layout"]["front/x"]).all()
        assert told[-1].stage == "layout" and 0 < told[-1].details["hypervolume"] < 1
        assert ours.pipeline["stages"]["start"]["with"]["ship"]["decks"][1] == {"name": "Two\\nlines", "z": 4}
        assert "9 items" in " ".join(deckplan.check({"stages": stages})["start"])
    """)


def test_results_come_as_frames_and_plots(python):
    python("""
        import sys
        results = deckplan.read(RESULTS)
        assert not {"pandas", "matplotlib"} & set(sys.modules)
        assert deckplan._abi.library.cache_info().currsize == 0
        layout = results["layout"]
        assert layout.frame().attrs["units"]["bending_moment"] == "kN·m"
        assert (layout.design(1)["x"] == layout["front/x"][1]).all()
        assert layout.design(1)["name"][0] == samples.NAMES[0]
        assert [len(results[name].design()) for name in ("ferry", "balance", "coverage")] == [36, 6, 6]
        assert len(layout.frame("history")) == len(layout["history/seconds"])
        assert deckplan.plot_front(layout, "vcg", "tcg").get_xlabel() == "vcg (m)"
        figure = deckplan.plot_plan(layout)
        figure.savefig("plan.png")
        assert sum(len(axes.patches) for axes in figure.axes) == 2 + 1 + 9
        deckplan.plot_plan(results["ferry"]).savefig("ferry.png")
    """)


def test_errors_and_interruptions_are_raised(python):
    python("""
        import os, signal
        with pytest.raises(deckplan.BadInput, match='did you mean "initialize"'):
            deckplan.run({"stages": {"a": {"use": "initialise"}}})
        endless = {"use": "optimize-positions", "with": {"seconds": 500}}
        long = {"stages": {"start": samples.STAGES["start"], "layout": endless}}
        with pytest.raises(ZeroDivisionError):
            deckplan.run(long, progress=lambda told: 1 / 0)
        sent = []
        def interrupt(told):
            if told.stage == "layout" and not sent:
                sent.append(os.kill(os.getpid(), signal.SIGINT))
        with pytest.raises(deckplan.Interrupted) as caught:
            deckplan.run(long, "kept.h5", progress=interrupt)
        assert caught.value.results.status == deckplan.read("kept.h5").status == "cancelled"
        assert len(caught.value.results["layout"]["front/x"]) > 0
    """)
