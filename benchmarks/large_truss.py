"""Time `examgen.solve` on trusses of 500 and 5,000 nodes. Prints a Markdown table."""

import time
import tracemalloc

import examgen

DEPTH = 10  # nodes


def lattice(nodes: int) -> dict[str, object]:
    """Squares of 1 m with a diagonal each, pinned at both ends and loaded along the top."""
    number = {divmod(n, DEPTH): n + 1 for n in range(nodes)}
    pairs = [
        [n, number[i + di, j + dj]]
        for (i, j), n in number.items()
        for di, dj in ((1, 0), (0, 1), (1, 1))
        if (i + di, j + dj) in number
    ]
    return {
        "kind": "truss",
        "nodes": [[1000 * i, 1000 * j] for i, j in number],
        "elements": [{"nodes": pair, "E": 2e5, "A": 500} for pair in pairs],
        "supports": [{"node": n, "ux": 0, "uy": 0} for n in (1, nodes - DEPTH + 1)],
        "loads": [{"node": n, "fy": -1000} for n in range(DEPTH, nodes + 1, DEPTH)],
    }


def cost(nodes: int) -> tuple[float, float]:
    """The least CPU time of three runs, in seconds, and the peak of memory in MB."""
    model, times = lattice(nodes), []
    for _ in range(3):
        start = time.process_time()
        examgen.solve(model)
        times.append(time.process_time() - start)
    tracemalloc.start()
    examgen.solve(model)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(times), peak / 1e6


if __name__ == "__main__":
    small, large = cost(500), cost(5000)
    print("| Truss | CPU time | Memory |\n|---|---|---|")
    print("| 500 nodes | {:.3f} s | {:.0f} MB |".format(*small))
    print("| 5,000 nodes | {:.3f} s | {:.0f} MB |".format(*large))
    print(f"| Ratio | {large[0] / small[0]:.1f} | {large[1] / small[1]:.1f} |")
