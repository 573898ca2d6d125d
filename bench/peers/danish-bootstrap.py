"""For each resample, SciPy's fit of the tail, then the yearly net loss by damped FFT on a mean-preserving lattice."""
import sys

import numpy as np
from scipy import fft, stats

H, N = 0.25, 2**14  # a step of 0.5 misses the tolerance
losses = np.loadtxt("danish.csv", delimiter=",", skiprows=1, usecols=-1)
rng, nodes, damping, rows = np.random.default_rng(1), np.arange(N + 801), np.exp(-15 * np.arange(N) / N), []
for _ in range(3000):
    y = rng.choice(losses, len(losses))
    body = y[y <= 10] / H
    shape, _, scale = stats.genpareto.fit(y[y > 10] - 10, 0.5, floc=0, scale=7)
    integral = scale / (shape - 1) * np.maximum(1 + shape * (np.arange(len(nodes) - 39) * H) / scale, 0) ** (1 - 1 / shape)
    mass = np.zeros(len(nodes))
    mass[40:] = -np.diff(np.diff(integral) / H, prepend=1) * (len(y) - len(body))
    mass += np.bincount(body.astype(int), 1 - body % 1, len(nodes)) + np.bincount(body.astype(int) + 1, body % 1, len(nodes))
    for retention in (10, 20, 30, 50, 100):
        kept = np.bincount(nodes - np.clip(nodes - int(retention / H), 0, 800), mass / len(y))[:N]
        below = np.cumsum(fft.irfft(np.exp(197 * (fft.rfft(kept * damping) - 1))) / damping)
        k = np.argmax(below >= 0.995)
        rows.append((k + 0.5 - (below[k] - 0.995) / (below[k] - below[k - 1])) * H if k else np.inf)
np.savetxt(sys.argv[1], np.median(np.reshape(rows, (-1, 5)), 0), header="value_at_risk_q50", comments="")
