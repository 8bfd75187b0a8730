"""Plain functions, and how a run starts and ends."""

import itertools
import os
import signal
import tempfile
import time

import numpy as np
import pytest

import driftbound


def normal(x):
    return -np.sum(x**2, axis=-1) / 2, -x


@pytest.mark.parametrize(
    "batched, fit", [(False, ([0.5, 0], np.eye(2))), (True, {"mean": [0.5, 0], "sd": [1, 1]})]
)
def test_a_shifted_gaussian_is_bracketed(batched, fit):
    result = driftbound.certify(normal, names=["a", "b"], batched=batched, approximation=fit)
    w1 = result.json["distance"]["whitened"]["w1"]
    assert w1["lower"] <= 0.5 <= w1["estimated"] < 0.55
    assert result.json["marginals"]["worst"] == "a"


def interrupt():
    os.kill(os.getpid(), signal.SIGINT)


def divide():
    return 1 // 0


@pytest.mark.parametrize(
    "trouble, raised", [(interrupt, KeyboardInterrupt), (divide, ZeroDivisionError)]
)
def test_trouble_comes_back_as_itself_and_leaves_nothing(trouble, raised, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    calls = []

    def model(x):
        calls.append(x)
        if len(calls) == 50:
            trouble()
        return normal(x)

    with pytest.raises(raised):
        driftbound.certify(model, start=[1.0])
    assert not list(tmp_path.iterdir())
    assert str(tmp_path) not in os.popen("ps -eww -o args").read()


def test_an_interrupt_shows_what_is_known(capsys):
    calls = itertools.count()

    def model(x):
        if next(calls) == 500:
            interrupt()
        return normal(x)

    with pytest.raises(KeyboardInterrupt):
        driftbound.certify(model, start=[1.0, 1.0])
    assert "The model (command '-') has 2" in " ".join(capsys.readouterr().err.split())


def test_a_model_too_slow_for_the_time_limit_gets_no_pass():
    def slow(x):
        time.sleep(0.2)
        return normal(x)

    result = driftbound.certify(slow, start=[1.0], time_limit=1)
    assert result.json["diagnostics"]["stopped"] == "time"
    assert result.marginals_verdict == "undecided"
    assert len(result.table) <= 1


def test_a_wrong_gradient_is_named():
    with pytest.raises(driftbound.DriftboundError, match="gradient"):
        driftbound.certify(lambda x: (normal(x)[0], -2 * x), start=[1.0])


@pytest.mark.parametrize(
    "model, batched, message",
    [
        (lambda x: (0.0, x[:1]), False, "a gradient of 2 numbers"),
        (lambda x: (normal(x)[0], -x.ravel()), True, "a gradient of 2 numbers"),
        (lambda x: (normal(x)[0].sum(), -x), True, "one log density for each"),
    ],
)
def test_a_wrong_shape_is_named(model, batched, message):
    with pytest.raises(driftbound.DriftboundError, match=message):
        driftbound.certify(model, start=[1.0, 2.0], batched=batched)


@pytest.mark.parametrize("version, message", [(None, "has no bin/java"), ("1.8.0", "is Java 8")])
def test_a_missing_or_old_java_gets_advice(version, message, tmp_path, monkeypatch):
    if version:
        java = tmp_path / "bin" / "java"
        java.parent.mkdir()
        java.write_text(f"#!/bin/sh\necho 'openjdk version \"{version}\"' >&2\n")
        java.chmod(0o755)
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    with pytest.raises(driftbound.DriftboundError, match=f"{message}.*Java 17 or later"):
        driftbound.certify(normal, start=[1.0])
