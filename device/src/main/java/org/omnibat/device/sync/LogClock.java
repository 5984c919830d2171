package org.omnibat.device.sync;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Turns a time in a recording into a time in a log. The two clocks may drift apart, so the offset may change. */
public final class LogClock {
    private final NavigableMap<Double, Double> offsets;
    private final boolean sure;

    /** Takes the offset at one or more times in the recording. */
    LogClock(Map<Double, Double> offsets, boolean sure) {
        this.offsets = new TreeMap<>(offsets);
        this.sure = sure;
    }

    /** Whether the echoes showed the offset clearly; otherwise it is the best guess. */
    public boolean isSure() {
        return sure;
    }

    public double logTime(double recordingSeconds) {
        Map.Entry<Double, Double> before = offsets.floorEntry(recordingSeconds);
        Map.Entry<Double, Double> after = offsets.higherEntry(recordingSeconds);
        if (before == null || after == null) {
            return recordingSeconds + (before == null ? offsets.firstEntry() : before).getValue();
        }
        double share = (recordingSeconds - before.getKey()) / (after.getKey() - before.getKey());
        return recordingSeconds + before.getValue() + share * (after.getValue() - before.getValue());
    }
}
