"""Calls that were written against the first release. The argument is the folder of a release."""

import sys

import deckplan
import pytest
import samples

barge, old = sys.argv[1] + "/sdk/examples/barge.yaml", sys.argv[1] + "/written"
deckplan.check(barge)
fewer = {"start.population": 6}
results = deckplan.run(barge, "barge.h5", overrides=fewer, progress=lambda told: told.fraction)
assert results.status == "done"
for stage in (deckplan.read("barge.h5")["positions"], deckplan.read(old + "/problems.h5")["layout"]):
    assert stage["front/x"].shape == (len(stage.frame()), len(stage.design(0)))
    assert stage.units("front/objectives")[stage.columns("front/objectives").index("vcg")] == "m"
    deckplan.plot_front(stage, "vcg", "tcg")
    deckplan.plot_plan(stage, 0).savefig("plan.png")
assert len(deckplan.read(old + "/sweep.h5").compare("positions")) == 2
live = dict(ship=samples.SHIP, items=[dict(name="Pump", length=2, width=1, mass=1, vcg=1)])
with deckplan.prepare(dict(stages=dict(live={"use": "assess", "with": live})), "live") as ask:
    assert [ask(layout=[[x, 0, 0, 0]])["feasible"] for x in (18, 13)] == [True, False]
with pytest.raises(deckplan.BadInput):
    deckplan.run(barge, overrides={"start.population": 0})
