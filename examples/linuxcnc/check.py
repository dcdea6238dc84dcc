"""Drives the changer, and compares every change of a pin, scan by scan, with what should happen."""

import signal
import subprocess
import sys
from typing import IO, NoReturn

SIGNALS = "unlock unlocked motor station busy done error aborted error-id".split()
PATIENCE_S = 30


def fail(why: str) -> NoReturn:
    sys.exit(f"WRONG: {why}")


class Bench:
    """Counts time in scans of 1 ms, so a busy host changes no verdict."""

    def __init__(self, scans: IO[str]) -> None:
        self.scans = scans
        self.pins = {name: "0" for name in SIGNALS} | {"station": "8"}
        self.ms = 0

    def scan(self) -> str:
        values = self.scans.readline().split()
        if len(values) != len(SIGNALS):
            fail(f"halsampler gave {values} for a scan")
        before, self.pins = self.pins, dict(zip(SIGNALS, values))
        self.ms += 1
        return " ".join(f"{name}={value}" for name, value in self.pins.items() if value != before[name])

    def set(self, settings: str) -> None:
        print(f"  set     {settings}")
        for setting in settings.split():
            subprocess.run(["halcmd", "sets", *setting.split("=")], check=True)

    def expect(self, wanted: str, at_ms: int | None = None) -> int:
        """The next pins to change must be these. Gives the time since busy rose."""
        signal.signal(signal.SIGALRM, lambda *_: fail(f"waited {PATIENCE_S} s for {wanted}"))
        signal.alarm(PATIENCE_S)
        while not (seen := self.scan()):
            pass
        if "busy=1" in seen:
            self.ms = 0
        print(f"  {self.ms:4} ms {seen}")
        if seen != wanted:
            fail(f"expected {wanted}, saw {seen}")
        if at_ms not in (None, self.ms):
            fail(f"expected {wanted} at {at_ms} ms, saw it at {self.ms} ms")
        return self.ms

    def expect_quiet(self) -> None:
        for _ in range(100):
            if seen := self.scan():
                fail(f"expected no change, saw {seen}")

    def begin(self, settings: str) -> None:
        self.set(f"{settings} execute=1")
        self.expect("unlock=1 busy=1")
        self.expect("unlocked=1 motor=1")

    def end(self, stopped_ms: int, outcome: str, cleared: str) -> None:
        self.expect("unlock=0", at_ms=stopped_ms + 50)
        self.expect(f"unlocked=0 busy=0 {outcome}")
        self.acknowledge(cleared)

    def acknowledge(self, cleared: str) -> None:
        self.expect_quiet()
        self.set("execute=0 abort=0")
        self.expect(cleared)


def drive(bench: Bench) -> None:
    bench.expect_quiet()

    print("A normal change, from tool 8 to tool 3")
    bench.begin("tool=3 time-out-us=500000")
    bench.expect("station=1")
    bench.expect("station=2")
    bench.end(bench.expect("motor=0 station=3"), "done=1", "done=0")

    print("An abort: the turret jams, and the operator gives up")
    bench.begin("jam=1 tool=4 time-out-us=0")
    bench.expect_quiet()
    bench.set("abort=1")
    bench.end(bench.expect("motor=0"), "aborted=1", "aborted=0")

    print("A time-out: it is still jammed, and has 500 ms")
    bench.begin("time-out-us=500000")
    bench.end(bench.expect("motor=0", at_ms=501), "error=1 error-id=1", "error=0 error-id=0")

    print("A tool that does not exist: nothing moves")
    bench.set("tool=9 execute=1")
    bench.expect("busy=1")
    bench.expect("busy=0 error=1 error-id=100")
    bench.acknowledge("error=0 error-id=0")

    print("A lock that sticks: the step's own time-out, and the motor never starts")
    bench.set("stroke-s=1000 tool=4 execute=1")
    bench.expect("unlock=1 busy=1")
    bench.expect("unlock=0 busy=0 error=1 error-id=1", at_ms=251)
    bench.acknowledge("error=0 error-id=0")

    print("All is repaired, and the changer works again")
    bench.begin("jam=0 stroke-s=0.03")
    bench.end(bench.expect("motor=0 station=4"), "done=1", "done=0")

    bench.expect_quiet()
    print("Every pin was right in every scan.")


def main() -> None:
    sys.stdout.reconfigure(line_buffering=True)
    with subprocess.Popen(["stdbuf", "-oL", "halsampler"], stdout=subprocess.PIPE, text=True) as sampler:
        assert sampler.stdout is not None
        try:
            drive(Bench(sampler.stdout))
        finally:
            sampler.terminate()


main()
