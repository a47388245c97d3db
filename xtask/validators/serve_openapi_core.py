"""Validates requests with openapi-core, on loopback: serve_openapi_core.py DESCRIPTION.

A valid request gets a 204, and the header `Decoded` with the values that openapi-core read from it,
as JSON. Any other gets a 400 with the reasons. The first line of output is the server's URL.
"""

import json
import logging
import sys
from collections.abc import Mapping

from openapi_core import Config, OpenAPI
from openapi_core.contrib.werkzeug import WerkzeugOpenAPIRequest
from openapi_core.templating.paths.exceptions import PathError
from openapi_core.templating.paths.finders import APICallPathFinder
from werkzeug.datastructures import Headers
from werkzeug.serving import WSGIRequestHandler, make_server
from werkzeug.wrappers import Request, Response

# Not all of GitHub's description is valid by the letter, and it is the requests that are on trial.
api = OpenAPI.from_file_path(sys.argv[1], config=Config(spec_validator_cls=None))


def to_json(value):
    if isinstance(value, bytes):
        return value.decode("latin-1")
    return dict(value) if isinstance(value, Mapping) else value.isoformat()


class Handler(WSGIRequestHandler):
    """Keeps the headers as they came. Werkzeug drops those with an underscore, such as `api_key`."""

    def make_environ(self):
        return super().make_environ() | {"headers": Headers(self.headers.items())}


def path_variables(request):
    """openapi-core looks for a matrix or label parameter under its name in RFC 6570, such as `;id*`."""
    try:
        found = APICallPathFinder(api.spec).find(request.method, request.host_url[:-1] + request.path)
    except PathError:
        return {}
    return {
        start + name + end: value
        for name, value in found.path_result.variables.items()
        for start in ("", ";", ".")
        for end in ("", "*")
    }


@Request.application
def application(incoming):
    request = WerkzeugOpenAPIRequest(incoming)
    request.parameters.header = incoming.environ["headers"]
    request.parameters.path = path_variables(request)
    result = api.unmarshal_request(request)
    if result.errors:
        return Response("; ".join(f"{it} ({it.__cause__})" for it in result.errors), status=400)
    places = ("path", "query", "header", "cookie")
    decoded = {place: getattr(result.parameters, place) for place in places}
    decoded["body"] = result.body
    decoded = {place: value for place, value in decoded.items() if value not in (None, {})}
    return Response(status=204, headers={"Decoded": json.dumps(decoded, default=to_json)})


logging.getLogger("werkzeug").setLevel(logging.ERROR)
server = make_server("127.0.0.1", 0, application, request_handler=Handler)
print(f"listening on http://127.0.0.1:{server.port}", flush=True)
server.serve_forever()
