"""ammix data get, against a server on loopback that serves made-up files."""

import hashlib
import http.server
import os
import random
import shutil
import signal
import subprocess
import sys
import threading
import unittest
from urllib.parse import unquote

from harness import (
    BUILD,
    MIRROR,
    NEEDS_POSIX_TERMINAL,
    Case,
    as_file_name,
    needs_measurements,
    not_under_wine,
)

DRIVER = BUILD / "download_made_up_file"
PATH = as_file_name("a folder/5.2wt%, [x] {y} #1?.csv")
CONTENT = random.Random(1).randbytes(300_000)
SHA256 = hashlib.sha256(CONTENT).hexdigest()


def answer(body, status=200, length=True, **headers):
    def send(request):
        request.send_response(status)
        if length:
            request.send_header("Content-Length", str(len(body) if length is True else length))
        for name, value in headers.items():
            request.send_header(name, value)
        request.end_headers()
        request.wfile.write(body)

    return send


def without_end(request):
    answer(CONTENT, length=False)(request)
    while True:
        request.wfile.write(CONTENT)


def from_mirror(request):
    answer((MIRROR / unquote(request.path[1:])).read_bytes())(request)


@unittest.skipUnless(shutil.which("curl"), "curl is not installed")
class Downloads(Case):
    def setUp(self):
        super().setUp()
        case = self

        class Handler(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                case.requests.append(self.path)
                try:
                    case.answer(self)
                except ConnectionError:
                    self.close_connection = True

            def log_message(self, *_):
                pass

        self.requests, self.answer = [], answer(CONTENT)
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=self.server.serve_forever, args=(0.005,)).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        self.address = f"http://127.0.0.1:{self.server.server_port}"
        self.cache = self.folder / "new" / "cache"
        self.env = {k: v for k, v in os.environ.items() if not k.lower().endswith("_proxy")}
        self.env |= {"AMMIX_DATA": str(self.cache), "AMMIX_DATA_MIRROR": self.address}
        self.words = [DRIVER, PATH, str(len(CONTENT)), SHA256]

    def get(self, code=0, **env):
        return self.run_program(*self.words, code=code, env=self.env | env).stderr

    def start(self, **options):
        child = subprocess.Popen(self.words, env=self.env, stderr=subprocess.DEVNULL, **options)
        self.addCleanup(child.kill)
        return child

    def cached(self):
        return [path.read_bytes() for path in self.cache.glob("*")]

    def stand_in_curl(self):
        """An environment whose only curl notes its arguments, and fails as with no network."""
        script = "import sys\nopen('asked', 'a').write('\\n'.join(sys.argv[1:]) + '\\n')\n"
        script += "print('curl: (6) No such host')\nsys.exit(6)\n"
        self.write("curl", f"#!{sys.executable}\n{script}").chmod(0o755)
        return self.env | {"PATH": str(self.folder)}

    def test_a_file_arrives_once(self):
        self.assertIn("300000 bytes", self.get(AMMIX_DATA_MIRROR=self.address + "/"))
        self.get()
        self.assertEqual(self.cached(), [CONTENT])
        encoded = "a%20folder/5.2wt%25%2C%20%5Bx%5D%20%7By%7D%20%231%3F.csv"
        encoded = encoded if "?" in PATH else encoded.replace("%3F", "_")
        self.assertEqual(self.requests, [f"/owner/name/commit/{encoded}"])

    def test_a_bad_answer_is_named_and_leaves_nothing(self):
        local = self.write("local", CONTENT).as_uri()
        for self.answer, reason in [
            (answer(CONTENT[:-1] + b"?"), "checksum"),
            (answer(b"gone", 404), "404"),
            (answer(CONTENT, 500), "500"),
            (answer(b"\n<!DOCTYPE html><p>Please sign in"), "web page"),
            (answer(b""), "cut off after 0 of"),
            (answer(CONTENT[:1000], length=False), "cut off after 1000 of"),
            (answer(CONTENT[:1000], length=len(CONTENT)), "299000 bytes"),
            (answer(CONTENT + b"more"), "larger than"),
            (answer(CONTENT + b"more", length=False), "larger than"),
            (without_end, "larger than"),
            (answer(b"", 302, Location="/again"), "redirects"),
            (answer(b"", 302, Location=local), '"file"'),
        ]:
            with self.subTest(reason):
                self.assertIn(reason, self.get(code=2))
                self.assertFalse(self.cache.parent.exists())

    def test_a_redirect_is_followed(self):
        moved = answer(b"<p>moved", 301, Location="/there")
        self.answer = lambda asked: (answer(CONTENT) if asked.path == "/there" else moved)(asked)
        self.get()
        self.assertEqual(self.cached(), [CONTENT])

    def test_the_users_curlrc_is_not_read(self):
        self.write(".curlrc", "include\noutput = elsewhere\n")
        self.get(HOME=str(self.folder), CURL_HOME=str(self.folder))
        self.assertEqual(self.cached(), [CONTENT])

    def test_a_damaged_copy_is_fetched_again(self):
        self.get()
        (copy,) = self.cache.iterdir()
        for damaged in (b"?" + CONTENT[1:], CONTENT[:9]):
            copy.write_bytes(damaged)
            self.get()
            self.assertEqual(self.cached(), [CONTENT])

    def test_several_at_once_of_which_some_fail(self):
        together = threading.Barrier(6, timeout=60)
        self.answer = lambda asked: answer(CONTENT[together.wait() % 2 :])(asked)
        children = [self.start() for _ in range(together.parties)]
        self.assertEqual(sorted(child.wait() for child in children), [0, 0, 0, 2, 2, 2])
        self.assertEqual(self.cached(), [CONTENT])

    def test_an_interruption_leaves_nothing(self):
        begun, ended = threading.Event(), threading.Event()

        def half(request):
            answer(CONTENT[:150_000], length=len(CONTENT))(request)
            begun.set()
            ended.wait(60)

        self.answer = half
        child = self.start(start_new_session=True)
        self.assertTrue(begun.wait(60))
        os.killpg(child.pid, signal.SIGTERM)
        self.assertEqual(child.wait(), -signal.SIGTERM)
        ended.set()
        self.assertFalse(self.cache.parent.exists())

    @not_under_wine(NEEDS_POSIX_TERMINAL)
    def test_progress_is_shown_on_a_terminal(self):
        ours, theirs = os.openpty()
        subprocess.run(self.words, env=self.env, stderr=theirs, check=True, timeout=60)
        os.close(theirs)
        with os.fdopen(ours, "rb", buffering=0) as terminal:
            self.assertRegex(terminal.read(4000), rb"getting file 1 of 1: \d+ %")

    def test_a_cache_that_cannot_be_made(self):
        self.write("new", "the user's")
        self.assertIn("set AMMIX_DATA", self.get(code=2))
        self.assertEqual((self.folder / "new").read_text(), "the user's")

    def test_one_lost_file_does_not_stop_the_others(self):
        self.answer = answer(b"", 404)
        mirror = {"AMMIX_DATA_MIRROR": self.address.replace("//", "//me:secret@")}
        said = self.ammix("data get melinder-2010 vle", code=2, env=self.env | mirror).stderr
        self.assertEqual(len(self.requests), 3)
        self.assertIn("3 of 3 files did not arrive", said)
        self.assertNotIn("secret", said)

    def test_the_usual_address_and_the_limits(self):
        env = self.stand_in_curl()
        del env["AMMIX_DATA_MIRROR"]
        self.assertIn("No such host", self.ammix("data get", code=2, env=env).stderr)
        asked = (self.folder / "asked").read_text().splitlines()
        self.assertEqual((asked[0], asked.count("--url")), ("--disable", 1))
        commit = "34f582313ae21bd6c0ac439cc2405ee46b792c87"
        path = f"usnistgov/teqp/{commit}/notebooks/NH3H2Odata.csv"
        for option, value in [
            ("--url", f"https://raw.githubusercontent.com/{path}"),
            ("--proto", "=https"),
            ("--proto-redir", "=https"),
            ("--max-filesize", "443796"),
            ("--max-time", "300"),
        ]:
            self.assertEqual(asked[asked.index(option) + 1], value)

    def test_nothing_else_starts_curl(self):
        env = self.stand_in_curl()
        for line in ("data list", "data files", "data cite"):
            self.ammix(line, env=env)
        for line in ("data export vle", "compare --data published:all", "data get nobody"):
            self.ammix(line, code=2, env=env)
        for mirror in ("--version", "example", "gopher://"):
            done = self.ammix("data get", code=2, env=env | {"AMMIX_DATA_MIRROR": mirror})
            self.assertIn("AMMIX_DATA_MIRROR is not an address", done.stderr)
        self.assertFalse((self.folder / "asked").exists())

    def test_without_curl(self):
        self.assertIn("curl was not found", self.get(code=2, PATH=str(self.folder)))

    @needs_measurements
    def test_the_real_files(self):
        self.answer = from_mirror
        self.ammix("data get smolen-1991", env=self.env)
        self.assertEqual(len(self.cached()), 1)
        self.assertIn("25 of the 25", self.ammix("data get", env=self.env).stderr)
        self.assertEqual(len(self.requests), 17)
        originals = [path.read_bytes() for path in MIRROR.rglob("*") if path.is_file()]
        self.assertEqual(sorted(self.cached()), sorted(originals))
