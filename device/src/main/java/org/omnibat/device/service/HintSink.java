package org.omnibat.device.service;

import org.omnibat.device.pipeline.Hint;

/** Takes hints of where the robot is now, in the map's frame. Every call returns at once. */
public interface HintSink {
    void hint(Hint hint);
}
