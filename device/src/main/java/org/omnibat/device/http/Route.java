package org.omnibat.device.http;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** One entry of the route table. */
record Route(String method, String path, Kind kind, BiFunction<Api, Request, Reply> handler) {
    enum Kind {
        /** Needs no token. */
        PUBLIC,
        SMALL,
        /** Takes up to a few megabytes until it has been sent. */
        LARGE,
        /** Holds a map with every waypoint until it has been sent. */
        WHOLE_MAP,
        /** A survey's zip. */
        DOWNLOAD,
        /** The event stream, which never ends. */
        STREAM
    }

    /**
     * @param parameters the parts of the path that stand in braces in the route's, in order
     * @param query what follows the question mark, or nothing
     */
    record Request(List<String> parameters, String query, byte[] body) {}

    /** The parameters in a request's path, or empty when that is not this route's. */
    Optional<List<String>> match(String requested) {
        String[] own = path.split("/", -1);
        String[] given = requested.split("/", -1);
        List<String> parameters = new ArrayList<>();
        for (int i = 0; i < Math.min(own.length, given.length); i++) {
            if (own[i].startsWith("{")) {
                parameters.add(given[i]);
            } else if (!own[i].equals(given[i])) {
                return Optional.empty();
            }
        }
        return own.length == given.length ? Optional.of(parameters) : Optional.empty();
    }
}
