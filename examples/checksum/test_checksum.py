"""Runs the program given as the argument on real files, and compares it with zlib."""
import os
import random
import subprocess
import sys
import tempfile
import unittest
import zlib
from pathlib import Path

PROGRAM = sys.argv.pop()


def run(*arguments):
    return subprocess.run([PROGRAM, *arguments], capture_output=True, text=True, timeout=60)


class Checksum(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "a file %s"

    def test_it_agrees_with_zlib(self):
        for size in 0, 1, 1023, 1024, 1025, 3_000_000:
            data = random.Random(size).randbytes(size)
            self.path.write_bytes(data)
            words = run(self.path).stdout.split()
            self.assertEqual(words[1:3], [f"{zlib.crc32(data):08x}", str(size)])
        self.assertGreater(int(words[4]), 1, "a large file takes several scans")

    def test_the_default_is_its_own_executable(self):
        self.assertEqual(run().stdout.split()[1], f"{zlib.crc32(Path(PROGRAM).read_bytes()):08x}")

    def test_a_missing_file_is_an_error_with_a_code(self):
        result = run(self.path)
        self.assertEqual((result.returncode, result.stdout), (1, ""))
        self.assertIn(f"{self.path}: error 10, cannot open the file: No such file", result.stderr)

    def test_a_folder_or_a_pipe_is_refused(self):
        os.mkfifo(self.path)
        for path in self.path, self.path.parent:
            self.assertIn("error 11, not a regular file", run(path).stderr)


unittest.main()
