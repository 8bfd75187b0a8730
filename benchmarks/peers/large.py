"""A large model over the protocol's binary form: large.py SIZE, or large.py SIZE fit.

Each of SIZE units is measured once with unit noise, and their true values are standard normal
about a flat level. With `fit` it prints the best mean-field Gaussian, in which the level's sd is
too small by the root of 2.
"""

import json
import sys

import numpy as np


def main() -> None:
    """Serve the model, or print its fit."""
    size = int(sys.argv[1])
    measured = np.random.default_rng(size).normal(3, np.sqrt(2), size)
    if sys.argv[2:]:
        mean = [measured.mean(), *((measured + measured.mean()) / 2)]
        json.dump({"mean": mean, "sd": [size**-0.5, *[0.5**0.5] * size]}, sys.stdout)
        return
    names = ["level", *(f"unit[{k}]" for k in range(1, size + 1))]
    requests, replies = sys.stdin.buffer, sys.stdout.buffer
    for line in requests:
        count = json.loads(line).get("count")
        if count is None:
            about = {"protocol": 1, "dimension": size + 1, "names": names, "binary": True}
            replies.write(json.dumps(about).encode() + b"\n")
        else:
            points = np.frombuffer(requests.read(8 * count * (size + 1)), "<f8").reshape(count, -1)
            spread, noise = points[:, 1:] - points[:, :1], measured - points[:, 1:]
            logs = -(np.square(spread).sum(axis=1) + np.square(noise).sum(axis=1)) / 2
            rows = np.column_stack([logs, spread.sum(axis=1), noise - spread])
            replies.write(b'{"count":%d}\n' % count + rows.astype("<f8").tobytes())
        replies.flush()


if __name__ == "__main__":
    main()
