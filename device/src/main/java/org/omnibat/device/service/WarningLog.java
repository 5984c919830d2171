package org.omnibat.device.service;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Logger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.omnibat.slam.Warning;

/** Logs each of one map's warnings once. A revision rewords their figures, so they are known by kind and first ping. */
final class WarningLog {
    private static final Logger LOG = Logger.getLogger(WarningLog.class.getName());
    private static final Pattern PING = Pattern.compile("ping-\\d+");

    /** Wheels that slip all day must not flood the journal; the map lists every time. */
    private static final int MOST_OF_A_KIND = 10;

    private final Map<String, Set<String>> onsetsByKind = new HashMap<>();

    void note(List<Warning> warnings) {
        for (Warning warning : warnings) {
            String onset = PING.matcher(warning.text())
                    .results()
                    .map(MatchResult::group)
                    .findFirst()
                    .orElse("");
            Set<String> logged = onsetsByKind.computeIfAbsent(warning.kind(), kind -> new HashSet<>());
            if (logged.size() < MOST_OF_A_KIND && logged.add(onset)) {
                LOG.warning(warning.kind() + ": " + warning.text());
            }
        }
    }
}
