package org.omnibat.device.ros;

import java.util.function.Consumer;
import java.util.logging.Logger;
import org.omnibat.config.Settings;
import org.omnibat.device.service.OdometrySink;

/** Hands the odometry among the bridge's messages to the service. Each kind of trouble is logged once. */
final class OdometryFeed implements Consumer<String> {
    private static final Logger LOG = Logger.getLogger(OdometryFeed.class.getName());

    private final Settings.Ros settings;
    private final RobotClock clock;
    private final OdometrySink sink;
    private boolean warnedOfContent;
    private boolean warnedOfFrame;

    OdometryFeed(Settings.Ros settings, RobotClock clock, OdometrySink sink) {
        this.settings = settings;
        this.clock = clock;
        this.sink = sink;
    }

    @Override
    public synchronized void accept(String message) {
        long arrivedNanos = System.nanoTime();
        try {
            Odometry.parse(message, settings.odometryTopic()).ifPresent(odometry -> {
                checkFrame(odometry.frame());
                sink.odometry(odometry.pose(), clock.toLocal(odometry.stampNanos(), arrivedNanos));
            });
        } catch (IllegalArgumentException unusable) {
            if (!warnedOfContent) {
                LOG.warning("ROS: skipping unusable odometry on " + settings.odometryTopic() + ": "
                        + unusable.getMessage());
            }
            warnedOfContent = true;
        }
    }

    private void checkFrame(String frame) {
        if (!warnedOfFrame && !frame.isEmpty() && !frame.equals(settings.odomFrame())) {
            warnedOfFrame = true;
            LOG.warning("ROS: the odometry is in frame \"" + frame.replaceAll("\\p{Cntrl}", "?")
                    + "\"; set ros.odom_frame to that, or the transform will not reach the robot");
        }
    }
}
