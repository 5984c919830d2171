package org.omnibat.device.service;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Nanos;
import org.omnibat.slam.Pose;

/** Starts automatic pings, by interval or by distance driven. One thread calls it, many times between two pings. */
final class Trigger {
    private final Settings.Trigger settings;
    private final Supplier<@Nullable Pose> odometry;
    private final BooleanSupplier ping;
    private final long periodNanos;
    private @Nullable Long dueNanos;
    private @Nullable Pose lastPose;

    /** @param ping starts one if it can, and says whether it did */
    Trigger(Settings settings, Supplier<@Nullable Pose> odometry, BooleanSupplier ping) {
        this.settings = settings.trigger();
        this.odometry = odometry;
        this.ping = ping;
        double shortest = settings.probe().seconds() + Pinger.GAP_SECONDS;
        boolean byInterval = this.settings.mode() == Settings.TriggerMode.INTERVAL;
        this.periodNanos = Nanos.of(byInterval ? Math.max(shortest, this.settings.intervalSeconds()) : shortest);
    }

    boolean isAutomatic() {
        return settings.mode() == Settings.TriggerMode.INTERVAL || settings.mode() == Settings.TriggerMode.DISTANCE;
    }

    void poll(long nanos) {
        long due = dueNanos == null ? nanos : dueNanos;
        Pose pose = odometry.get();
        if (nanos - due >= 0 && isWanted(pose) && ping.getAsBoolean()) {
            // A late poll does not shift the beat, but pings that were missed are not made up for.
            dueNanos = (nanos - due < periodNanos / 2 ? due : nanos) + periodNanos;
            lastPose = pose;
        }
    }

    private boolean isWanted(@Nullable Pose pose) {
        return switch (settings.mode()) {
            case INTERVAL -> true;
            case DISTANCE ->
                pose != null
                        && (lastPose == null
                                || pose.position().distanceTo(lastPose.position()) >= settings.distanceMetres());
            case REQUEST, GPIO -> false;
        };
    }
}
