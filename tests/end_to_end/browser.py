"""Headless Chromium, as Debian has it."""

from selenium import webdriver
from selenium.webdriver.chrome.service import Service


def open_browser():
    options = webdriver.ChromeOptions()
    # Chromium's own sandbox does not start as root, which containers often are.
    for option in (
        "--headless=new",
        "--no-sandbox",
        "--window-size=1300,1400",
        "--enable-unsafe-swiftshader",  # WebGL without a graphics card
        "--disable-background-networking",
    ):
        options.add_argument(option)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options)
