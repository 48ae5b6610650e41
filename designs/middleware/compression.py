"""Scripts and styles travel compressed. Pages do not: they mix secrets with typed text."""

from django.http import HttpRequest, HttpResponseBase
from django.middleware.gzip import GZipMiddleware


class CompressStatic(GZipMiddleware):
    """WhiteNoise compresses only collected files, and Tijeral collects none."""

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        is_text = response.get("Content-Type", "").startswith(("text/css", "text/javascript"))
        if not is_text or response.status_code != 200 or request.method != "GET":
            return response
        # WhiteNoise would never match the weakened tag, so the date decides what is fresh.
        del response["ETag"]
        return super().process_response(request, response)
