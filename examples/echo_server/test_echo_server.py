"""Runs the program given as the argument, and talks to it over loopback as real clients do."""
import errno
import os
import random
import resource
import select
import signal
import socket
import struct
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor

PROGRAM = sys.argv.pop(1)
PATIENCE_S = 30
HANDLERS = 8
NEVER_MS = 600_000


def run(*arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, timeout=90)


def read_to_end(client: socket.socket) -> bytes:
    return b"".join(iter(lambda: client.recv(1 << 20), b""))


def send_and_half_close(client: socket.socket, data: bytes) -> None:
    client.sendall(data)
    client.shutdown(socket.SHUT_WR)


def echoes(client: socket.socket, data: bytes) -> bool:
    """Whether all of the data comes back, and then the end of the stream."""
    with ThreadPoolExecutor(1) as sender:
        sending = sender.submit(send_and_half_close, client, data)
        echo = read_to_end(client)
        sending.result()
    return echo == data


def ping(client: socket.socket) -> bytes:
    client.sendall(b"?")
    return client.recv(1)


def finds_room(client: socket.socket, others: list[socket.socket]) -> bool:
    """Waits for room to send. The wait is counted in the server's scans, since by the clock a slow
    server looks like a full one: `others` hold every other handler, so each round takes a scan of
    the client's own task."""
    for _ in range(100):
        if select.select([], [client], [], 0.002)[1]:
            return True
        for other in others:
            other.sendall(b"?")
        if any(other.recv(1) != b"?" for other in others):
            raise AssertionError("a client that is held back has disturbed another")
    return False


def send_until_held_back(client: socket.socket, others: list[socket.socket]) -> bytes:
    """Sends without reading until the server takes no more. Gives what was sent."""
    block = random.Random(0).randbytes(1_000_003)
    sent = bytearray()
    while finds_room(client, others):
        if len(sent) > 100_000_000:
            raise AssertionError("the server has taken more than it and the system can hold")
        at = len(sent) % len(block)
        sent += block[at : at + client.send(block[at:])]
    return bytes(sent)


def wait_for_hang_up(client: socket.socket) -> int:
    """Waits without reading, and gives the socket's error."""
    waiter = select.poll()
    waiter.register(client, select.POLLHUP)
    waiter.poll(PATIENCE_S * 1000)
    return client.getsockopt(socket.SOL_SOCKET, socket.SO_ERROR)


def reset(client: socket.socket) -> None:
    client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
    client.close()


class Serving(unittest.TestCase):
    server: subprocess.Popen[str]
    port: int

    def start(self, port: int = 0, time_out_ms: int = NEVER_MS) -> None:
        self.server = subprocess.Popen(
            [PROGRAM, "--port", str(port), "--write-time-out-ms", str(time_out_ms)],
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )
        self.addCleanup(self.server.__exit__, None, None, None)
        self.addCleanup(self.server.kill)
        assert self.server.stdout is not None
        self.assertTrue(select.select([self.server.stdout], [], [], PATIENCE_S)[0], "no flush")
        line = self.server.stdout.readline()
        self.assertRegex(line, r"^listening on 127\.0\.0\.1:[1-9]\d*\n$")
        self.port = int(line.split(":")[1])

    def stop(self, how: signal.Signals = signal.SIGTERM) -> str:
        self.server.send_signal(how)
        summary, complaints = self.server.communicate(timeout=PATIENCE_S)
        self.assertEqual((self.server.returncode, complaints), (0, ""))
        return summary

    def connect(self) -> socket.socket:
        client = socket.socket()
        self.addCleanup(client.close)
        # Fixed buffers, so that the system cannot grow them to hide a full pool.
        client.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 1 << 17)
        client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 1 << 17)
        client.settimeout(PATIENCE_S)
        client.connect(("127.0.0.1", self.port))
        return client

    def occupy(self, handlers: int) -> list[socket.socket]:
        clients = [self.connect() for _ in range(handlers)]
        self.assertEqual([ping(client) for client in clients], [b"?"] * handlers)
        return clients

    def assert_all_echo(self, clients: list[socket.socket], size: int) -> None:
        streams = [random.Random(i).randbytes(size + i) for i in range(len(clients))]
        with ThreadPoolExecutor(len(clients)) as threads:
            self.assertEqual(list(threads.map(echoes, clients, streams)), [True] * len(clients))

    def test_eight_clients_at_once_each_get_their_own_megabytes_back(self) -> None:
        self.start()
        self.assert_all_echo(self.occupy(HANDLERS), 4_000_000)
        self.assertEqual(self.stop(), "stopped: 8 served, 0 timed out, 0 lost\n")

    def test_more_clients_than_handlers_wait_their_turn(self) -> None:
        self.start()
        self.assert_all_echo([self.connect() for _ in range(30)], 300_000)
        self.assertEqual(self.stop(), "stopped: 30 served, 0 timed out, 0 lost\n")

    def test_every_byte_comes_back_after_a_half_close(self) -> None:
        self.start()
        for size in 0, 1, 16_384, 65_535, 65_536, 65_537, 262_145:
            with self.subTest(size=size):
                data = random.Random(size).randbytes(size)
                client = self.connect()
                send_and_half_close(client, data)
                self.assertTrue(read_to_end(client) == data)
        self.assertEqual(self.stop(), "stopped: 7 served, 0 timed out, 0 lost\n")

    def test_a_full_pool_holds_the_client_back_and_no_other(self) -> None:
        self.start()
        slow, *others = self.occupy(HANDLERS)
        sent = send_until_held_back(slow, others)
        self.assert_all_echo(others, 500_000)
        slow.shutdown(socket.SHUT_WR)
        self.assertTrue(read_to_end(slow) == sent)
        self.assertEqual(self.stop(), "stopped: 8 served, 0 timed out, 0 lost\n")

    def test_a_client_that_resets_frees_its_handler_and_disturbs_no_other(self) -> None:
        self.start()
        idle, flooding, *others = self.occupy(HANDLERS)
        send_until_held_back(flooding, [idle, *others])
        reset(idle)
        reset(flooding)
        self.assert_all_echo(others + self.occupy(2), 500_000)
        self.assertEqual(self.stop(), "stopped: 8 served, 0 timed out, 2 lost\n")

    def test_a_client_that_stops_reading_is_reset_and_disturbs_no_other(self) -> None:
        # Long, since the others time out too if the server is kept waiting that long in an echo.
        self.start(time_out_ms=3000)
        deaf, *others = self.occupy(HANDLERS)
        with self.assertRaises(ConnectionResetError):
            deaf.sendall(bytes(100_000_000))
        self.assert_all_echo(others + self.occupy(1), 50_000)
        self.assertEqual(self.stop(), "stopped: 8 served, 1 timed out, 0 lost\n")

    def test_a_client_waits_out_a_shortage_of_descriptors(self) -> None:
        self.start()
        limits = resource.prlimit(self.server.pid, resource.RLIMIT_NOFILE)
        resource.prlimit(self.server.pid, resource.RLIMIT_NOFILE, (3, limits[1]))
        self.connect().close()  # For an accept() that had its descriptor before the limit fell.
        client = self.connect()
        client.sendall(b"?")
        self.assertEqual(select.select([client], [], [], 0.1)[0], [])
        resource.prlimit(self.server.pid, resource.RLIMIT_NOFILE, limits)
        self.assertEqual(client.recv(1), b"?")
        self.stop()

    def test_either_signal_stops_it_and_resets_only_an_unfinished_echo(self) -> None:
        for how in signal.SIGINT, signal.SIGTERM:
            with self.subTest(signal=how.name):
                self.start()
                idle, flooding, *others = self.occupy(HANDLERS)
                send_until_held_back(flooding, [idle, *others])
                self.assertEqual(self.stop(how), "stopped: 0 served, 0 timed out, 0 lost\n")
                self.assertEqual(idle.recv(1), b"")
                self.assertEqual(wait_for_hang_up(flooding), errno.ECONNRESET)

    def test_it_serves_on_after_being_suspended(self) -> None:
        self.start()
        clients = self.occupy(1)
        self.server.send_signal(signal.SIGSTOP)
        os.waitpid(self.server.pid, os.WUNTRACED)
        self.server.send_signal(signal.SIGCONT)
        self.assert_all_echo(clients, 1_000_000)
        self.assertEqual(self.stop(), "stopped: 1 served, 0 timed out, 0 lost\n")

    def test_it_can_start_again_on_the_port_that_it_has_just_left(self) -> None:
        self.start()
        port = self.port
        self.occupy(1)
        self.stop()
        self.start(port)
        self.assertEqual((self.port, ping(self.connect())), (port, b"?"))
        self.stop()

    def test_a_port_in_use_is_a_clear_error(self) -> None:
        self.start()
        result = run("--port", str(self.port))
        self.assertEqual(
            (result.returncode, result.stdout, result.stderr),
            (1, "", f"cannot serve on 127.0.0.1:{self.port}: Address already in use\n"),
        )
        self.assertEqual(ping(self.connect()), b"?")
        self.stop()


class CommandLine(unittest.TestCase):
    def assert_refused(self, arguments: list[str], reason: str) -> None:
        with self.subTest(arguments=arguments):
            result = run(*arguments)
            self.assertEqual((result.returncode, result.stdout), (2, ""))
            self.assertIn(reason, result.stderr)

    def test_a_bad_port_is_refused(self) -> None:
        for port in "", "x", "0x", "-0", "+0", " 0", "0.0", "65536", "4294967296", "9" * 30:
            self.assert_refused(
                ["--port", port], f'--port needs a number from 0 to 65535, not "{port}"'
            )
        self.assert_refused(["--port"], "--port needs a number")

    def test_a_bad_time_out_or_option_is_refused(self) -> None:
        for time_out in "0", "3600001":
            self.assert_refused(["--write-time-out-ms", time_out], "from 1 to 3600000")
        self.assert_refused(["--port", "0", "more"], 'cannot use "more"; the options are')

    def test_without_a_port_it_talks_to_itself_and_prints_the_throughput(self) -> None:
        result = run("--write-time-out-ms", str(NEVER_MS))
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        self.assertRegex(
            result.stdout,
            (
                r"8 clients each got 16 MB back intact in [\d.]+ s: [\d.]+ MB/s in all\n"
                r"stopped: 8 served, 0 timed out, 0 lost\n$"
            ),
        )

    def test_an_announcement_that_cannot_be_printed_is_an_error(self) -> None:
        reading, writing = os.pipe()
        os.close(reading)
        self.addCleanup(os.close, writing)
        result = subprocess.run(
            [PROGRAM, "--port", "0"],
            stdout=writing,
            stderr=subprocess.PIPE,
            text=True,
            timeout=PATIENCE_S,
        )
        self.assertEqual((result.returncode, result.stderr), (1, "cannot print: Broken pipe\n"))


unittest.main()
