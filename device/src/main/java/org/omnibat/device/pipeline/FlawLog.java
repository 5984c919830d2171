package org.omnibat.device.pipeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.Warning;

/** Tells a device's faults from the oddities of single pings, by their coming back. Safe to call from several threads. */
public final class FlawLog {
    /** A flaw is the device's when so many of so many usable pings in a row have it. */
    public static final int LEAST_PINGS = 3;

    private static final int RECENT_PINGS = 8;

    private final Deque<Sighting> recent = new ArrayDeque<>();
    private final Map<Flaw.Kind, Sighting> lasting = new EnumMap<>(Flaw.Kind.class);
    private long usablePings;

    private record Sighting(long ping, String id, Flaw flaw) {}

    public synchronized void add(String id, PingEchoes heard) {
        if (!heard.usable()) {
            return;
        }
        usablePings++;
        recent.removeIf(old -> old.ping() <= usablePings - RECENT_PINGS);
        for (Flaw flaw : heard.flaws()) {
            recent.addLast(new Sighting(usablePings, id, flaw));
            List<Sighting> alike = recent.stream()
                    .filter(each -> each.flaw().kind() == flaw.kind())
                    .toList();
            if (alike.size() >= LEAST_PINGS) {
                lasting.putIfAbsent(
                        flaw.kind(), new Sighting(usablePings, alike.get(0).id(), flaw));
            }
        }
    }

    /** The device's faults so far, one of each kind. */
    public synchronized List<Flaw> flaws() {
        return lasting.values().stream().map(Sighting::flaw).toList();
    }

    /** The same as warnings. Their texts never change, so that a listener can tell which are new. */
    public synchronized List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        lasting.forEach((kind, first) -> warnings.add(new Warning(
                kind.label(),
                "From " + first.id() + ", " + first.flaw().finding() + ". " + mending(kind) + " To cure it, "
                        + kind.cure() + ".")));
        return warnings;
    }

    private static String mending(Flaw.Kind kind) {
        return switch (kind) {
            case NARROW_BAND, LATE_START -> "The rest of the band was used, so echoes are fewer and less sharp.";
            case CROSSTALK -> "The leak was subtracted.";
            case DOUBLED_PLAYBACK -> "The second playing was subtracted.";
            case NOISE -> "The tones were filtered out, with some faint echoes.";
        };
    }
}
