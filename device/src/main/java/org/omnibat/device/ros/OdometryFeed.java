package org.omnibat.device.ros;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.ros.Troubles.Kind;
import org.omnibat.device.service.OdometrySink;

/** Hands the odometry among the bridge's messages to the service, and notices when it is absent or wrong. */
final class OdometryFeed implements Consumer<String> {
    private static final Logger LOG = Logger.getLogger(OdometryFeed.class.getName());

    /** Odometry comes many times a second, and discovering its publisher takes a second or two. */
    private static final double SILENCE_SECONDS = 4;

    private final Settings.Ros settings;
    private final RobotClock clock;
    private final OdometrySink sink;
    private final Troubles troubles;
    private final Consumer<JsonNode> others;
    private volatile long awaitedSinceNanos;

    /** @param others also gets every message, so that each is parsed once */
    OdometryFeed(
            Settings.Ros settings, RobotClock clock, OdometrySink sink, Troubles troubles, Consumer<JsonNode> others) {
        this.others = others;
        this.settings = settings;
        this.clock = clock;
        this.sink = sink;
        this.troubles = troubles;
    }

    /** A robot without odometry names no topic. */
    boolean isWanted() {
        return !settings.odometryTopic().isEmpty();
    }

    void noteSubscribed() {
        awaitedSinceNanos = System.nanoTime();
    }

    /** Whether the subscription has been silent for too long, which is then a trouble. */
    boolean checkSilence() {
        boolean silent = isWanted() && Nanos.secondsSince(awaitedSinceNanos) > SILENCE_SECONDS;
        if (silent) {
            troubles.raise(
                    Kind.NO_ODOMETRY,
                    "no odometry arrives on " + settings.odometryTopic()
                            + "; start its publisher, or set ros.odometry_topic to a name from `ros2 topic list`");
        }
        return silent;
    }

    @Override
    public synchronized void accept(String message) {
        long arrivedNanos = System.nanoTime();
        try {
            JsonNode root = RosMessages.read(message);
            checkStatus(root);
            others.accept(root);
            Odometry.from(root, settings.odometryTopic()).ifPresent(odometry -> {
                awaitedSinceNanos = arrivedNanos;
                check(odometry);
                sink.odometry(odometry.pose(), clock.toLocal(odometry.stampNanos(), arrivedNanos));
            });
        } catch (IllegalArgumentException unusable) {
            awaitedSinceNanos = arrivedNanos;
            troubles.raise(
                    Kind.UNUSABLE_ODOMETRY,
                    "skipping unusable odometry on " + settings.odometryTopic() + ": " + unusable.getMessage());
        }
    }

    private void checkStatus(JsonNode root) {
        String level = root.path("level").asText();
        if (root.path("op").asText().equals("status") && (level.equals("error") || level.equals("warning"))) {
            troubles.raise(
                    Kind.BRIDGE_ERROR,
                    "rosbridge says " + Troubles.quote(root.path("msg").asText()));
        }
    }

    private void check(Odometry odometry) {
        troubles.clear(Kind.UNUSABLE_ODOMETRY);
        if (troubles.clear(Kind.NO_ODOMETRY)) {
            LOG.info("ROS: odometry arrives on " + settings.odometryTopic());
        }
        if (odometry.stampNanos() == 0) {
            troubles.raise(
                    Kind.UNSTAMPED,
                    "the odometry on " + settings.odometryTopic()
                            + " has no time, so no transform is sent; have its publisher fill in header.stamp");
        } else {
            troubles.clear(Kind.UNSTAMPED);
        }
        if (odometry.isIn(settings.odomFrame())) {
            troubles.clear(Kind.FRAME);
        } else {
            troubles.raise(
                    Kind.FRAME,
                    "the odometry is in frame " + Troubles.quote(odometry.frame())
                            + "; set ros.odom_frame to that, or the transform will not reach the robot");
        }
    }
}
