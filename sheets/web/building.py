"""Building a mechanism by picture."""

from flask import Blueprint

routes = Blueprint("building", __name__)
