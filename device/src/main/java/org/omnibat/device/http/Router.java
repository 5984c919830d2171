package org.omnibat.device.http;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.omnibat.config.InputException;
import org.omnibat.device.DeviceException;
import org.omnibat.device.service.Refusal;

/** Checks a request, finds what answers it, and turns every failure into a status and one line. */
final class Router {
    private static final Logger LOG = Logger.getLogger(Router.class.getName());
    private static final String PAGE_FOLDER = "/org/omnibat/device/web/";
    private static final Pattern PAGE_FILE = Pattern.compile("[a-z0-9-]+\\.(html|css|js|svg|json)");

    private static final int MOST_WHOLE_MAPS = 3;

    /** A map of so many pings takes about 10 MB of the heap, so a longer one counts as several. */
    private static final int PINGS_A_PLACE = 16_000;

    private final Guard guard;
    private final Api api;

    private final Turnstile largeAnswers = new Turnstile(3, WebServer.PATIENCE);
    private final Turnstile wholeMaps = new Turnstile(MOST_WHOLE_MAPS, WebServer.PATIENCE);

    /** These two may not take every connection, or the robot would be locked out; nor may either crowd out the other. */
    private final Turnstile streams = new Turnstile(WebServer.MOST_CONNECTIONS / 4, Duration.ZERO);

    private final Turnstile downloads = new Turnstile(WebServer.MOST_CONNECTIONS / 12, Duration.ZERO);

    Router(Guard guard, Api api) {
        this.guard = guard;
        this.api = api;
    }

    Reply answer(HttpExchange exchange) throws IOException {
        String path = Objects.requireNonNullElse(exchange.getRequestURI().getPath(), "");
        try {
            byte[] body = readBody(exchange);
            guard.requireOwnSite(exchange.getRequestHeaders());
            return route(exchange, path, body);
        } catch (HttpError error) {
            return failure(error.status(), error);
        } catch (Refusal refusal) {
            return failure(statusOf(refusal.reason()), refusal);
        } catch (InputException mistake) {
            return failure(HttpError.BAD_REQUEST, mistake);
        } catch (DeviceException fault) {
            return failure(HttpError.UNAVAILABLE, fault);
        } catch (RuntimeException bug) {
            LOG.log(Level.SEVERE, "a request failed", bug);
            return Reply.error(HttpError.BUG, "internal error; the service's log has more", Map.of());
        }
    }

    /** The page and the description of the routes hold no secret, and the page must load to ask for the token. */
    private Reply route(HttpExchange exchange, String path, byte[] body) {
        String method = exchange.getRequestMethod();
        if (!path.startsWith("/api/")) {
            return method.equals("GET")
                    ? pageFile(path.equals("/") ? "index.html" : path.substring(1))
                    : onlyWith("GET");
        }
        List<Route> candidates = Api.routesTo(path);
        if (candidates.stream().noneMatch(route -> route.kind() == Route.Kind.PUBLIC)) {
            guard.requireOwner(exchange.getRequestHeaders());
        }
        if (candidates.isEmpty()) {
            throw new HttpError(HttpError.NOT_FOUND, "no such route; /api/openapi.json lists them");
        }
        String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
        return candidates.stream()
                .filter(route -> route.method().equals(method))
                .findFirst()
                .map(route -> call(route, new Route.Request(route.match(path).orElseThrow(), query, body)))
                .orElseGet(() -> onlyWith(
                        String.join(", ", candidates.stream().map(Route::method).toList())));
    }

    private Reply call(Route route, Route.Request request) {
        Supplier<Reply> handler = () -> route.handler().apply(api, request);
        return switch (route.kind()) {
            case PUBLIC, SMALL -> handler.get();
            case LARGE -> largeAnswers.admit(1, handler);
            case WHOLE_MAP -> wholeMaps.admit(Math.min(MOST_WHOLE_MAPS, 1 + api.pings() / PINGS_A_PLACE), handler);
            case DOWNLOAD -> downloads.admit(1, handler);
            case STREAM -> streams.admit(1, handler);
        };
    }

    static Reply pageFile(String name) {
        try (InputStream file =
                PAGE_FILE.matcher(name).matches() ? Router.class.getResourceAsStream(PAGE_FOLDER + name) : null) {
            if (file == null) {
                throw new HttpError(HttpError.NOT_FOUND, "no such file; the page is at /");
            }
            return Reply.file(name, file.readAllBytes());
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** Read before all else, because the server's limit on a request's time runs until its body has been read. */
    private static byte[] readBody(HttpExchange exchange) throws IOException {
        byte[] body = exchange.getRequestBody().readNBytes(Body.MOST_BYTES + 1);
        if (body.length > Body.MOST_BYTES) {
            throw new HttpError(HttpError.TOO_LARGE, "a body may have at most " + Body.MOST_BYTES + " bytes");
        }
        return body;
    }

    private static Reply onlyWith(String methods) {
        return Reply.error(HttpError.WRONG_METHOD, "this route takes " + methods, Map.of("Allow", methods));
    }

    private static Reply failure(int status, RuntimeException cause) {
        Map<String, String> headers = switch (status) {
            case HttpError.UNAUTHORIZED -> Map.of("WWW-Authenticate", "Bearer");
            case HttpError.TOO_LARGE -> Map.of("Connection", "close");
            default -> Map.of();
        };
        return Reply.error(status, String.valueOf(cause.getMessage()), headers);
    }

    private static int statusOf(Refusal.Reason reason) {
        return switch (reason) {
            case UNAVAILABLE -> HttpError.UNAVAILABLE;
            case CONFLICT -> HttpError.CONFLICT;
            case BUSY -> HttpError.TOO_MANY;
            case NO_SPACE -> HttpError.NO_SPACE;
            case NOT_FOUND -> HttpError.NOT_FOUND;
        };
    }
}
