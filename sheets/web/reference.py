"""The reference of the keys."""

from flask import Blueprint

routes = Blueprint("reference", __name__)
