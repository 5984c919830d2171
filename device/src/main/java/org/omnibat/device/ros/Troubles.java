package org.omnibat.device.ros;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;
import org.omnibat.slam.Warning;

/** What is wrong between omnibat and ROS just now, one warning of each kind. Each is logged when it begins. */
final class Troubles {
    private static final Logger LOG = Logger.getLogger(Troubles.class.getName());

    /** The bridge's own words may hold a whole Python traceback. */
    private static final int LONGEST_QUOTE = 300;

    enum Kind {
        CONNECTION("ros-connection"),
        NO_ODOMETRY("ros-no-odometry"),
        UNUSABLE_ODOMETRY("ros-unusable-odometry"),
        UNSTAMPED("ros-unstamped"),
        FRAME("ros-frame"),
        UNUSABLE_HINT("ros-unusable-hint"),
        BRIDGE_ERROR("ros-bridge-error");

        private final String word;

        Kind(String word) {
            this.word = word;
        }

        /** These can come and go with every message. */
        private boolean flickers() {
            return this != CONNECTION && this != NO_ODOMETRY;
        }
    }

    private final Map<Kind, Warning> current = new LinkedHashMap<>();
    private final Set<Kind> logged = new HashSet<>();

    synchronized void raise(Kind kind, String text) {
        current.putIfAbsent(kind, new Warning(kind.word, text));
        if (logged.add(kind)) {
            LOG.warning("ROS: " + text);
        }
    }

    /** Says whether there was such a trouble. */
    synchronized boolean clear(Kind kind) {
        if (!kind.flickers()) {
            logged.remove(kind);
        }
        return current.remove(kind) != null;
    }

    /** What was known of one connection says nothing of the next. */
    synchronized void clearAll() {
        current.clear();
        logged.clear();
    }

    synchronized List<Warning> warnings() {
        return List.copyOf(current.values());
    }

    /** Text from the other side, as one short line. */
    static String quote(String text) {
        String line = text.replaceAll("\\p{Cc}+", " ");
        return '"' + line.substring(0, Math.min(line.length(), LONGEST_QUOTE)) + '"';
    }
}
