"""Building a mechanism by picture, in Chromium."""

import re
import threading
from xml.etree import ElementTree

import pytest
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.ui import WebDriverWait
from werkzeug.serving import make_server

import sheets
import solver
from sheets.web.app import create_app

PRESS = """
units = "mm"
[links]
0 = { O = [0, 0], P = [400, 250] }
1 = { O = 0, A = 80 }
2 = { A = 0, B = 380 }
3 = { lengths = { PB = 250, PC = 300, BC = 150 } }
4 = { C = 0, D = 350 }
5 = { D = 0, slides = { on = 0, through = [550, 0], angle = 90 } }
[sketch]
B = [440, 0]
C = [580, 10]
D = [550, -340]
[drive]
link = 1
angle = 45
omega = 10
"""
