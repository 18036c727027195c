"""One value of rho beside a hundred, on one graph of 100,000 nodes."""

from harness import TARGET, measure

if __name__ == "__main__":
    program = TARGET / "release" / "examples" / "many_parameters"
    one, hundred = (measure([program, "grid:250x400", count], repeats=5) for count in ("1", "100"))
    assert hundred.output.splitlines()[-1] == one.output.strip()
    ratio = hundred.seconds / one.seconds
    print(f"1 value of rho: {one.seconds:.3g} s; 100 values: {hundred.seconds:.3g} s; {ratio:.2f} times as long")
