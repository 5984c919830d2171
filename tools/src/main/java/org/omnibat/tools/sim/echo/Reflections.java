package org.omnibat.tools.sim.echo;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.home.Door;
import org.omnibat.tools.sim.room.Arrival;
import org.omnibat.tools.sim.room.Material;

/** The echoes of upright surfaces for one ping: image sources in the plan, each repeated by floor and ceiling. */
final class Reflections {
    /** Longer paths drown in the diffuse sound. */
    static final double LONGEST_PATH_METRES = 17;

    static final int MOST_LEVELS = 6;

    /** Enough for the flutter of a corridor. */
    private static final int MOST_WALL_BOUNCES = 6;

    /** An echo below this share of a perfect mirror's is lost in the clutter. */
    private static final double FAINTEST = 0.02;

    /** What is left of the amplitude after each further bounce, since walls bow and carry switches and pictures. */
    private static final double FLATNESS = 0.97;

    private static final Material AIR = new Material(1, 0, 0);

    private final List<Surfaces> rooms;
    private final Surfaces here;
    private final Vector3 speaker;
    private final Vector3 microphone;
    private final List<Panel> nearWalls = new ArrayList<>();
    private final List<Panel> panels = new ArrayList<>();
    private final List<Vector3> images = new ArrayList<>();
    private final List<Arrival> arrivals = new ArrayList<>();

    private Reflections(List<Surfaces> rooms, Surfaces here, Vector3 speaker, Vector3 microphone) {
        this.rooms = rooms;
        this.here = here;
        this.speaker = speaker;
        this.microphone = microphone;
    }

    /** The first of the rooms within earshot is the device's own. */
    static List<Arrival> find(List<Surfaces> rooms, List<Surfaces> earshot, Vector3 speaker, Vector3 microphone) {
        Reflections search = new Reflections(rooms, earshot.get(0), speaker, microphone);
        earshot.forEach(room -> search.nearWalls.addAll(room.walls()));
        List<Panel> large = new ArrayList<>(search.nearWalls);
        large.addAll(search.here.large());
        search.extend(large, 2, 1);
        search.extend(search.here.walls(), MOST_WALL_BOUNCES, 3);
        for (Surfaces room : earshot) {
            search.extend(room.small(), 1, 1);
        }
        for (Surfaces room : earshot.subList(1, earshot.size())) {
            search.extend(room.large(), 1, 1);
        }
        return search.arrivals;
    }

    /** Tries every sequence of some panels that has between the fewest and the most bounces. */
    private void extend(List<Panel> choices, int most, int fewest) {
        Vector3 source = images.isEmpty() ? speaker : images.get(images.size() - 1);
        for (Panel panel : choices) {
            if (panel.before(source) <= 0) {
                continue;
            }
            Vector3 image = panel.mirror(source);
            if (Track.planDistance(image, microphone) > LONGEST_PATH_METRES) {
                continue;
            }
            panels.add(panel);
            images.add(image);
            if (panels.size() >= fewest && panel.before(microphone) > 0) {
                follow();
            }
            if (panels.size() < most) {
                extend(choices, most, fewest);
            }
            panels.remove(panels.size() - 1);
            images.remove(images.size() - 1);
        }
    }

    private void follow() {
        Track track = Track.find(speaker, microphone, panels, images);
        if (track == null) {
            return;
        }
        Surfaces far = rooms.get(panels.get(0).room());
        boolean isNextDoor = panels.get(0).room() != here.walls().get(0).room();
        Shadows shadows = Shadows.on(track, nearWalls, isNextDoor ? List.of(here, far) : List.of(here));
        if (shadows == null) {
            return;
        }
        Material surfaces = AIR;
        for (Panel panel : panels) {
            surfaces = surfaces.then(panel.material());
        }
        Storey storey = Storey.of(far.room());
        int levels = panels.get(0).overhang() > 0 ? 0 : MOST_LEVELS;
        for (int level = -levels; level <= levels; level++) {
            Climb climb = climb(track, storey, level);
            if (climb.length() < LONGEST_PATH_METRES) {
                Material material = storey.after(surfaces, level);
                double share = material.reflection() * track.share() * heightShare(track, climb, storey);
                if (share > FAINTEST) {
                    add(track, climb, level, material, share * shadows.transmission(climb, storey));
                }
            }
        }
    }

    /** A single bounce that would pass over or under its panel comes from the edge instead. */
    private Climb climb(Track track, Storey storey, int level) {
        Track.Bounce first = track.bounces().get(0);
        double knee = Math.min(first.metres(), 0.999 * track.metres());
        double end = storey.image(microphone.z(), level);
        double z = speaker.z() + (end - speaker.z()) * knee / track.metres();
        if (track.bounces().size() == 1) {
            double onPanel =
                    Math.max(first.panel().bottom(), Math.min(first.panel().top(), storey.fold(z)));
            z = storey.image(onPanel, storey.levelOf(z));
        }
        return new Climb(speaker.z(), knee, z, track.metres(), end);
    }

    /** How much of the ray the panels are tall enough to reflect, less what goes out through doorways. */
    private static double heightShare(Track track, Climb climb, Storey storey) {
        double share = 1;
        for (Track.Bounce bounce : track.bounces()) {
            Panel panel = bounce.panel();
            if (panel.overhang() > 0) {
                double rise = Math.max(0, panel.bottom() - climb.startHeight());
                double aperture = panel.overhang() * rise / (climb.length() / 2);
                return Fresnel.share(-aperture, aperture, climb.rayWidth(bounce.metres()));
            }
            double z = climb.startHeight() + (climb.endHeight() - climb.startHeight()) * bounce.metres() / climb.end();
            double rayHeight = climb.rayHeight(bounce.metres());
            share *= storey.share(z, panel.bottom(), panel.top(), rayHeight)
                    - bounce.open() * storey.share(z, 0, Door.HEIGHT_METRES, rayHeight);
        }
        return share;
    }

    private void add(Track track, Climb climb, int level, Material material, double share) {
        if (share < FAINTEST) {
            return;
        }
        List<Vector3> points = track.points();
        double rise = (climb.kneeHeight() - climb.startHeight()) / climb.knee();
        double fall = (climb.endHeight() - climb.kneeHeight()) / (climb.end() - climb.knee());
        Vector3 leaving = direction(speaker, points.get(1), rise);
        Vector3 arriving = direction(points.get(points.size() - 2), microphone, level % 2 == 0 ? fall : -fall);
        double amplitude = share * Math.pow(FLATNESS, panels.size() - 1) / climb.length();
        arrivals.add(new Arrival(climb.length(), amplitude, material, leaving, arriving));
    }

    private static Vector3 direction(Vector3 from, Vector3 to, double slope) {
        return new Vector3(to.x() - from.x(), to.y() - from.y(), slope * Track.planDistance(from, to)).unit();
    }
}
