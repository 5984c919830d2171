package org.omnibat.slam.internal.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.geometry.Transform;

/**
 * Takes back the slips that do not pay. A tracker decides ping by ping, and a ghost can lure it off the odometry for a
 * few. So wherever a path slips, a rival goes on as the odometry says, and Viterbi's algorithm chooses in hindsight.
 */
public final class Trellis {
    /** A fix has slipped when it is this many sigmas, and this far, from where the odometry leads. */
    private static final double SLIP_SIGMAS = 4;

    private static final double SLIP_METRES = 0.03;
    private static final double SLIP_RADIANS = 0.1;

    /** The odds against a slip, which a ghost's echoes seldom outweigh, and against one that follows another.
     * They are longer than the tracker's, which only has to propose a slip. */
    private static final double SLIP_NATS = 14;

    private static final double FURTHER_SLIP_NATS = 3;

    /** Rivals are kept up to this number, and until they are this far behind. */
    private static final int MOST_RIVALS = 2;

    private static final double HOPELESS_NATS = 2 * SLIP_NATS;

    /** A path by its last fix. */
    private record Node(
            Fix fix, double nats, boolean slipped, @Nullable Node before) {}

    /** A keyframe as a pass meets it, with the motion that leads there if one was measured. */
    private record Stage(int keyframe, Fix given, @Nullable Motion motion) {}

    private final IntFunction<Evidence> evidence;
    private final Surroundings surroundings;
    private final OdometryModel model;

    public Trellis(IntFunction<Evidence> evidence, Surroundings surroundings, OdometryModel model) {
        this.evidence = evidence;
        this.surroundings = surroundings;
        this.model = model;
    }

    /** The fixes of the keyframes from {@code first} on. Only a pass backward can mend the start of a survey. */
    public List<Fix> steadied(List<Fix> fixes, int first, IntFunction<@Nullable Link> odometry) {
        IntFunction<@Nullable Motion> stepTo = at -> {
            Link link = at > 0 && at < fixes.size() ? odometry.apply(first + at) : null;
            return link != null && link.from() == link.to() - 1 ? link.motion() : null;
        };
        List<Fix> forward = likeliest(IntStream.range(0, fixes.size())
                .mapToObj(at -> new Stage(first + at, fixes.get(at), stepTo.apply(at)))
                .toList());
        if (first > 0) {
            return forward;
        }
        List<Stage> backward = new ArrayList<>();
        for (int at = fixes.size() - 1; at >= 0; at--) {
            Motion step = stepTo.apply(at + 1);
            backward.add(new Stage(at, forward.get(at), step == null ? null : step.reversed(model.biases())));
        }
        List<Fix> steadied = likeliest(backward);
        Collections.reverse(steadied);
        return steadied;
    }

    private List<Fix> likeliest(List<Stage> stages) {
        List<Node> paths = List.of();
        for (Stage stage : stages) {
            paths = paths.isEmpty() ? List.of(new Node(stage.given, 0, false, null)) : extended(paths, stage);
        }
        List<Fix> fixes = new ArrayList<>();
        for (Node node = paths.stream()
                        .max(Comparator.comparingDouble(Node::nats))
                        .orElse(null);
                node != null;
                node = node.before) {
            fixes.add(node.fix);
        }
        Collections.reverse(fixes);
        return fixes;
    }

    /** The best path through the given fix, and the rivals that do not lead to it. */
    private List<Node> extended(List<Node> paths, Stage stage) {
        List<Node> joined = new ArrayList<>();
        List<Node> rivals = new ArrayList<>();
        for (Node path : paths) {
            FilterState expected =
                    stage.motion == null ? null : path.fix.state().after(stage.motion, model);
            if (expected == null || !hasSlipped(stage.given, expected)) {
                joined.add(new Node(stage.given, path.nats + stage.given.nats(), false, path));
            } else {
                double odds = path.slipped ? FURTHER_SLIP_NATS : SLIP_NATS;
                joined.add(new Node(stage.given, path.nats + stage.given.nats() - odds, true, path));
                Fix steady = Association.best(evidence.apply(stage.keyframe), expected, surroundings);
                rivals.add(new Node(steady, path.nats + steady.nats(), false, path));
            }
        }
        Node best = Collections.max(joined, Comparator.comparingDouble(Node::nats));
        List<Node> kept = new ArrayList<>(List.of(best));
        rivals.stream()
                .filter(rival -> rival.nats > best.nats - HOPELESS_NATS)
                .sorted(Comparator.comparingDouble(rival -> -rival.nats))
                .limit(MOST_RIVALS)
                .forEach(kept::add);
        return kept;
    }

    private static boolean hasSlipped(Fix fix, FilterState expected) {
        Pose miss = Transform.relative(fix.state().pose(), expected.pose());
        return miss.position().length() > Math.max(SLIP_METRES, SLIP_SIGMAS * expected.sigma())
                || Math.abs(Transform.wrapped(miss.yaw())) > Math.max(SLIP_RADIANS, SLIP_SIGMAS * expected.yawSigma());
    }
}
