"""The task's fields."""

from flask import Blueprint

routes = Blueprint("forms", __name__)
