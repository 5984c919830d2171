package org.omnibat.slam.internal.extension;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Warning;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.geometry.Transform;

/** Joins a new survey's map to the saved one, and says how far the result can be trusted. */
final class Joining {
    /** A room is added when the registration places each of its corners this well. */
    private static final double LOOSEST_METRES = 0.1;

    /** A waypoint this near to a room is in its doorway. */
    private static final double DOORWAY_METRES = 0.3;

    private static final Advice FIND_ITSELF = new Advice(
            "The robot has not found itself in the saved map, so nothing is added yet. Drive it through two rooms of"
                    + " that map, with odometry, or give a hint.",
            null);

    private static final Advice TIE_IN = new Advice(
            "The new survey is not tied to the saved map well enough to add to it. Drive round a room of the saved map,"
                    + " about a metre from its walls.",
            null);

    private static final Advice OUTLINE = new Advice(
            "The robot has been outside the closed rooms. Drive round that place, about a metre from its walls.", null);

    private static final Warning DISAGREEMENT = new Warning(
            "saved-map-path",
            "The new path does not fit the places where the robot found itself in the saved map, so nothing was added."
                    + " Drive through more of the saved rooms. If the robot was carried, go on with the saved map in a new survey.");

    private final RoomMap saved;
    private final RoomMap mapped;
    private final List<Match> matches;
    private final Registration registration;
    private final boolean agrees;
    private final boolean tied;
    private final JoinedRooms rooms;
    private final Parts parts;

    Joining(SavedPlan plan, RoomMap mapped, List<Match> matches) {
        this.saved = plan.map();
        this.mapped = mapped;
        List<Consensus> candidates = Consensus.among(matches, plan);
        Consensus best = candidates.get(0);
        Registration rough = Registration.by(best);
        registration = claims(mapped) ? rough.refinedBy(mapped.walls(), plan) : rough;
        List<Match> credible = matches.stream()
                .filter(match -> !match.mayBeLookalike(best.motion(), plan))
                .toList();
        // Once the path has a jump, it cannot say that the robot was beyond the saved rooms.
        boolean jumped =
                mapped.warnings().stream().anyMatch(warning -> warning.kind().equals("odometry-jump"));
        agrees = best.prevailsAmong(candidates) && !(jumped && credible.size() < matches.size());
        this.matches = agrees ? credible : matches;
        List<Room> moved = mapped.plan().rooms().stream().map(this::moved).toList();
        tied = moved.stream()
                .flatMap(room -> room.outline().stream())
                .allMatch(corner -> registration.sigmaAt(corner) < LOOSEST_METRES);
        boolean adds = agrees && tied && claims(mapped);
        Ids ids = new Ids(saved);
        rooms = new JoinedRooms(saved.plan().rooms(), adds ? moved : List.of(), ids);
        parts = new Parts(plan, rooms, ids);
        if (adds) {
            parts.add(mapped, registration);
        }
    }

    /** The saved map with no path. The robot may be in a room that it lacks, so it is not unique. */
    static RoomMap beforeFound(SavedPlan plan, RoomMap mapped) {
        RoomMap saved = plan.map();
        Ids ids = new Ids(saved);
        Parts parts = new Parts(plan, new JoinedRooms(saved.plan().rooms(), List.of(), ids), ids);
        return assemble(saved, mapped, parts, List.of(), List.of(FIND_ITSELF), mapped.warnings());
    }

    /** Null when the fixes do not bear it out. */
    @Nullable
    Registration agreedRegistration() {
        return agrees ? registration : null;
    }

    RoomMap map() {
        List<Waypoint> path = path();
        List<Warning> warnings = new ArrayList<>(mapped.warnings());
        Set<Advice> doubts = new LinkedHashSet<>();
        if (!agrees) {
            warnings.add(DISAGREEMENT);
        }
        for (String id : rooms.contradicted()) {
            warnings.add(new Warning(
                    "saved-map-room",
                    "Room " + id + " has another shape in the new survey, and the saved one was kept. If the room has"
                            + " changed, or the plan is wrong, map it afresh."));
        }
        boolean stayed = path.stream().allMatch(waypoint -> rooms.isHoused(waypoint.position(), DOORWAY_METRES));
        boolean grown = !rooms.all().equals(saved.plan().rooms());
        if (grown || !stayed) {
            doubts.addAll(unsettled(mapped, registration.motion()));
        }
        doubts.addAll(unsettled(saved, Transform.IDENTITY));
        if (!stayed && agrees && !tied) {
            doubts.add(TIE_IN);
        }
        boolean whole = stayed
                && rooms.all().stream().allMatch(Room::closed)
                && (saved.status() == Status.UNIQUE || (grown && !saved.advice().isEmpty()));
        if (doubts.isEmpty() && !(whole && warnings.size() == mapped.warnings().size())) {
            doubts.add(whole ? TIE_IN : OUTLINE);
        }
        return assemble(saved, mapped, parts, path, List.copyOf(doubts), warnings);
    }

    private static RoomMap assemble(
            RoomMap saved,
            RoomMap mapped,
            Parts parts,
            List<Waypoint> path,
            List<Advice> doubts,
            List<Warning> warnings) {
        Status status = doubts.isEmpty() ? Status.UNIQUE : Status.PARTIAL;
        return new RoomMap(
                claims(saved) ? status : saved.status(),
                saved.dimension(),
                saved.frame(),
                parts.walls(),
                path,
                mapped.rejected(),
                saved.ambiguities(),
                doubts,
                saved.height() == null ? mapped.height() : saved.height(),
                mapped.drift() == null ? saved.drift() : mapped.drift(),
                parts.plan(),
                warnings);
    }

    private static boolean claims(RoomMap map) {
        return map.status() == Status.UNIQUE || map.status() == Status.PARTIAL;
    }

    /** A survey's advice, but for that about a place which it left open and the other survey has closed. */
    private List<Advice> unsettled(RoomMap map, Transform motion) {
        JoinedRooms own = new JoinedRooms(map.plan().rooms(), List.of(), new Ids(map));
        List<Advice> left = new ArrayList<>();
        for (Advice advice : map.status() == Status.UNIQUE ? List.<Advice>of() : map.advice()) {
            Vector3 place = advice.goTo();
            if (place == null) {
                left.add(advice);
            } else if (own.isHoused(place, 0) || !rooms.isHoused(motion.apply(place), 0)) {
                left.add(new Advice(advice.text(), motion.apply(place)));
            }
        }
        return left;
    }

    /** The mapper's path. Where a fix contradicts it, the fix counts, and what follows is as doubtful as that miss. */
    private List<Waypoint> path() {
        Map<String, Match> byId = new HashMap<>();
        matches.forEach(match -> byId.put(match.id(), match));
        List<Waypoint> path = new ArrayList<>();
        double doubtMetres = contradiction(matches.get(0));
        for (Waypoint waypoint : mapped.waypoints()) {
            Match match = byId.get(waypoint.id());
            doubtMetres = match == null ? doubtMetres : contradiction(match);
            path.add(
                    match != null && doubtMetres > 0
                            ? match.fix().waypoint(waypoint.id())
                            : registration.apply(waypoint, parts.wallIds(), doubtMetres));
        }
        return path;
    }

    private double contradiction(Match match) {
        return match.agreesWith(registration.motion()) ? 0 : match.missMetres(registration.motion());
    }

    private Room moved(Room room) {
        return new Room(
                room.id(),
                registration.apply(room.outline()),
                room.closed(),
                room.length(),
                room.width(),
                room.area(),
                room.headroom());
    }
}
