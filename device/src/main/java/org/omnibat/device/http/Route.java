package org.omnibat.device.http;

import java.util.function.BiFunction;

/** One entry of the route table. */
record Route(String method, String path, Kind kind, BiFunction<Api, Request, Reply> handler) {
    enum Kind {
        /** Needs no token. */
        PUBLIC,
        SMALL,
        /** Grows with the survey, and is held in memory. */
        LARGE,
        /** Is streamed for a long time. */
        LASTING
    }

    /** @param query what follows the question mark, or nothing */
    record Request(String query, byte[] body) {}
}
