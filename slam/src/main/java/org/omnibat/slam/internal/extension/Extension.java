package org.omnibat.slam.internal.extension;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Location;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Waypoint;

/** Keeps the localiser's fixes of a survey, and joins the survey's map to the saved one by them. */
public final class Extension {
    /** Three metres of path fix a heading well, and are too short for the mapper's frame to bend. */
    private static final int RECENT_FIXES = 20;

    private final SavedPlan saved;
    private final Map<String, SavedPlace> fixes = new ConcurrentHashMap<>();
    private final Deque<Match> recent = new ArrayDeque<>();

    /** That of the latest joining, if it held. It follows the mapper's revisions, which the recent fixes do not. */
    private volatile @Nullable Registration joined;

    public Extension(RoomMap saved) {
        this.saved = new SavedPlan(saved);
    }

    /** The ping's place in the saved map, by its own fix or else by the earlier ones. It has none where two places fit. */
    public synchronized @Nullable Waypoint add(@Nullable Location location, @Nullable Waypoint mapped) {
        if (mapped == null) {
            return null;
        }
        SavedPlace fix = location == null || !location.hasYaw() ? null : SavedPlace.of(location);
        Optional<Match> match = Match.of(mapped, fix);
        Registration lately = registration();
        if (fix == null || match.isEmpty()) {
            return lately == null ? null : lately.apply(mapped, Map.of(), 0);
        }
        fixes.put(mapped.id(), fix);
        if (lately != null && match.get().mayBeLookalike(lately.motion(), saved)) {
            return null;
        }
        recent.addLast(match.get());
        if (recent.size() > RECENT_FIXES) {
            recent.removeFirst();
        }
        return fix.waypoint(mapped.id());
    }

    public RoomMap join(RoomMap mapped) {
        List<Match> matches = mapped.waypoints().stream()
                .flatMap(waypoint -> Match.of(waypoint, fixes.get(waypoint.id())).stream())
                .toList();
        if (matches.isEmpty()) {
            return Joining.beforeFound(saved, mapped);
        }
        Joining joining = new Joining(saved, mapped, matches);
        joined = joining.agreedRegistration();
        return joining.map();
    }

    private @Nullable Registration registration() {
        Registration whole = joined;
        return whole != null || recent.isEmpty()
                ? whole
                : Registration.by(Consensus.among(List.copyOf(recent), saved).get(0));
    }
}
