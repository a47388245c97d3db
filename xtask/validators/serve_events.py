"""Serves events.json on loopback, with sse-starlette writing the events."""

import json
import socket

import uvicorn
from sse_starlette import EventSourceResponse
from starlette.applications import Starlette
from starlette.routing import Route


async def ticks(request):
    last = int(request.headers.get("last-event-id", 0))

    async def events():
        yield {"comment": "a greeting\nof two lines", "retry": 1}
        for number in (last + 1, last + 2):
            data = json.dumps({"text": f"tïck\u2028{number}"}, ensure_ascii=False, indent=1)
            yield {"event": "tick", "id": str(number), "data": data}
        if last:
            yield {"event": "error", "data": "out of ticks"}
            yield {"data": "[DONE]"}

    return EventSourceResponse(events(), sep=request.query_params["separator"])


listener = socket.create_server(("127.0.0.1", 0))
print(f"listening on http://127.0.0.1:{listener.getsockname()[1]}", flush=True)
config = uvicorn.Config(Starlette(routes=[Route("/ticks", ticks)]), log_level="error")
uvicorn.Server(config).run([listener])
