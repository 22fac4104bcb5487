"""Finding each browser, and the command that starts it headless, with a new profile and no network."""

import json
from pathlib import Path

from compositor.capture.browser import CHROMIUM_PROGRAMS, OFFLINE_FLAGS, can_sandbox, find_program
from tools.differential.generator import SCROLLBAR

PROGRAMS = {"firefox": ("firefox-esr", "firefox"), "chromium": CHROMIUM_PROGRAMS}

_FIREFOX_SETTINGS = {
    "widget.non-native-theme.scrollbar.size.override": SCROLLBAR,
    "widget.gtk.overlay-scrollbars.enabled": False,
    "ui.useOverlayScrollbars": 0,
    "gfx.text.subpixel-position.force-enabled": True,
    "dom.max_script_run_time": 0,
    "app.normandy.enabled": False,
    "browser.newtabpage.enabled": False,
    "browser.region.update.enabled": False,
    "browser.safebrowsing.malware.enabled": False,
    "browser.safebrowsing.phishing.enabled": False,
    "browser.shell.checkDefaultBrowser": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "extensions.update.enabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    # No one switch stops the rest of its own traffic, so our server is its proxy, and refuses it all.
    "network.proxy.type": 1,
    "network.proxy.http": "127.0.0.1",
    "network.proxy.ssl": "127.0.0.1",
    "network.proxy.failover_direct": False,
    "network.proxy.allow_bypass": False,
}
_CHROMIUM_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    *OFFLINE_FLAGS,
    "--font-render-hinting=none",
)


def setting_for(browser: str) -> str:
    return f"COMPOSITOR_{browser.upper()}"


def find_browser(browser: str) -> str | None:
    return find_program(setting_for(browser), PROGRAMS[browser])


def prepare(browser: str, profile: Path, port: int) -> list[str]:
    """Fill the empty profile, and return the program's arguments."""
    url = f"http://127.0.0.1:{port}/page.html"
    if browser == "firefox":
        settings = _FIREFOX_SETTINGS | {"network.proxy.http_port": port, "network.proxy.ssl_port": port}
        lines = (f'user_pref("{name}", {json.dumps(value)});\n' for name, value in settings.items())
        (profile / "user.js").write_text("".join(lines))
        return ["--headless", "--no-remote", "--profile", str(profile), url]
    return [*_CHROMIUM_FLAGS, *([] if can_sandbox() else ["--no-sandbox"]), f"--user-data-dir={profile}", url]
