import os
import shutil
from types import SimpleNamespace

import pytest
from click.testing import CliRunner

from sheets import cli

BROWSER_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-dev-shm-usage",
    "--window-size=1500,900",
)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Runs the command in an empty folder. An exception other than the exit status fails the test."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")

    def invoke(*arguments):
        result = CliRunner().invoke(cli.kinedraft, list(map(str, arguments)), catch_exceptions=False)
        return SimpleNamespace(status=result.exit_code, out=result.stdout, err=result.stderr)

    return invoke


@pytest.fixture
def chromium(tmp_path, monkeypatch):
    """Starts Chromium with a language. Its downloads go to tmp_path."""
    browser, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not (browser and driver):
        pytest.skip("Chromium and its driver are not installed (Debian: chromium, chromium-driver)")
    from selenium import webdriver

    monkeypatch.setenv("no_proxy", "localhost,127.0.0.1")
    started = []

    def start(language="en"):
        options = webdriver.ChromeOptions()
        options.binary_location = browser
        # Chromium refuses to run as root with its sandbox on.
        for flag in (*BROWSER_FLAGS, f"--accept-lang={language}", *["--no-sandbox"] * (os.geteuid() == 0)):
            options.add_argument(flag)
        options.add_experimental_option(
            "prefs",
            {
                "download.default_directory": str(tmp_path),
                "profile.default_content_setting_values.automatic_downloads": 1,
            },
        )
        started.append(webdriver.Chrome(options, webdriver.ChromeService(driver)))
        return started[-1]

    yield start
    for session in started:
        session.quit()
