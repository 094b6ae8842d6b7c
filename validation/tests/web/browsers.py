"""Chromium and Firefox, driven over loopback by the W3C's WebDriver BiDi.

Firefox speaks that protocol itself, and Chromium through chromedriver.
"""

import base64
import contextlib
import json
import re
import subprocess
import tempfile
import time
import urllib.request
from pathlib import Path

PATIENCE_S = 60
CONTROL, ENTER, SPACE = "\ue009", "\ue007", "\ue00d"
HOME, LEFT, RIGHT = "\ue011", "\ue012", "\ue014"


def until(condition):
    """The first true value of `condition`."""
    end = time.monotonic() + PATIENCE_S
    while not (value := condition()):
        if time.monotonic() > end:
            raise TimeoutError(f"line {condition.__code__.co_firstlineno} never came true")
        time.sleep(0.02)
    return value


class Browser:
    """One tab of a headless browser with a new profile."""

    def __init__(self, is_dark):
        self.problems = []
        self.sent = 0
        with contextlib.ExitStack() as self.cleanups:
            self.profile = Path(self.cleanups.enter_context(tempfile.TemporaryDirectory()))
            self.downloads = self.profile / "downloads"
            self.downloads.mkdir()
            self.start(is_dark)
            self.context = self.send("browsingContext.create", type="tab")["context"]
            self.send("session.subscribe", events=["log.entryAdded"], contexts=[self.context])
            self.close = self.cleanups.pop_all().close

    def launch(self, command, announcement):
        """Returns the port that the program says it listens on."""
        log = self.profile / "log.txt"
        with log.open("w") as output:
            process = subprocess.Popen(command, stdout=output, stderr=output)
        self.cleanups.callback(process.wait, PATIENCE_S)
        self.cleanups.callback(process.terminate)
        return until(lambda: re.search(announcement, log.read_text()))[1]

    def connect(self, address):
        import websocket

        self.socket = websocket.create_connection(
            address, PATIENCE_S, suppress_origin=True, http_no_proxy=["*"]
        )
        self.cleanups.callback(self.socket.shutdown)

    def send(self, method, **parameters):
        self.sent += 1
        self.socket.send(json.dumps({"id": self.sent, "method": method, "params": parameters}))
        while (reply := json.loads(self.socket.recv())).get("id") != self.sent:
            if reply["method"] == "log.entryAdded":
                self.problems.append(reply["params"]["text"])
        if reply["type"] == "error":
            raise RuntimeError(f"{method}: {reply['error']}: {reply['message']}")
        return reply["result"]

    def open(self, address):
        self.send("browsingContext.navigate", context=self.context, url=address, wait="complete")

    @contextlib.contextmanager
    def other_tab(self):
        first, self.context = (
            self.context,
            self.send("browsingContext.create", type="tab")["context"],
        )
        try:
            yield
        finally:
            self.send("browsingContext.close", context=self.context)
            self.context = first
            self.send("browsingContext.activate", context=first)

    def reload(self):
        self.send("browsingContext.reload", context=self.context, wait="complete")

    def resize(self, width, height):
        viewport = {"width": width, "height": height}
        self.send("browsingContext.setViewport", context=self.context, viewport=viewport)

    def run(self, function, *arguments):
        """Calls a JavaScript function in the page, and waits for what it promises."""
        call = f"(async () => JSON.stringify(await ({function})(...{json.dumps(arguments)})))()"
        reply = self.send(
            "script.evaluate", expression=call, target={"context": self.context}, awaitPromise=True
        )
        if reply["type"] == "exception":
            raise RuntimeError(f"{function} {arguments}: {reply['exceptionDetails']['text']}")
        return json.loads(reply["result"].get("value", "null"))

    def act(self, kind, actions):
        source = {"type": kind, "id": kind, "actions": actions}
        self.send("input.performActions", context=self.context, actions=[source])

    def press(self, keys, held=""):
        strokes = [(kind, key) for key in keys for kind in ("keyDown", "keyUp")]
        strokes = [("keyDown", held), *strokes, ("keyUp", held)]
        self.act("key", [{"type": kind, "value": key} for kind, key in strokes if key])

    def drag(self, *places):
        """Through one place, it is a click."""
        first, *rest = ({"type": "pointerMove", "x": round(x), "y": round(y)} for x, y in places)
        down, up = ({"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp"))
        self.act("pointer", [first, down, *rest, up])

    def picture(self, origin="viewport"):
        """As PNG. With "document" it is of the whole page."""
        shot = self.send("browsingContext.captureScreenshot", context=self.context, origin=origin)
        return base64.b64decode(shot["data"])


class Chromium(Browser):
    PROGRAM = "chromedriver"

    def start(self, is_dark):
        port = self.launch([self.PROGRAM, "--port=0"], r"successfully on port (\d+)\.")
        options = {
            "args": [
                "--headless",
                "--no-sandbox",
                "--hide-scrollbars",
                "--disable-dev-shm-usage",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                f"--blink-settings=preferredColorScheme={0 if is_dark else 1}",
            ],
            "prefs": {
                "download.default_directory": str(self.downloads),
                "profile.default_content_setting_values.automatic_downloads": 1,
            },
        }
        wishes = {"alwaysMatch": {"webSocketUrl": True, "goog:chromeOptions": options}}
        sessions = f"http://127.0.0.1:{port}/session"
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(sessions, json.dumps({"capabilities": wishes}).encode()) as reply:
            session = json.load(reply)["value"]
        ending = urllib.request.Request(f"{sessions}/{session['sessionId']}", method="DELETE")
        self.cleanups.callback(lambda: direct.open(ending).close())
        self.connect(session["capabilities"]["webSocketUrl"])


class Firefox(Browser):
    PROGRAM = "firefox-esr"

    def start(self, is_dark):
        preferences = {
            "ui.systemUsesDarkTheme": int(is_dark),
            "browser.download.folderList": 2,
            "browser.download.dir": str(self.downloads),
            "browser.download.alwaysOpenPanel": False,
            # It is to look up no host, not even for its own services.
            "network.dns.disabled": True,
            "network.proxy.type": 0,
        }
        (self.profile / "user.js").write_text(
            "".join(f'user_pref("{key}", {json.dumps(to)});\n' for key, to in preferences.items())
        )
        command = [self.PROGRAM, "--headless", "--no-remote", "--profile", self.profile]
        port = self.launch([*command, "--remote-debugging-port=0"], r"ws://127.0.0.1:(\d+)\n")
        self.connect(f"ws://127.0.0.1:{port}/session")
        self.send("session.new", capabilities={})
        self.cleanups.callback(self.send, "browser.close")
