package org.omnibat.device.calibration;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a calibration went.
 *
 * @param calibration the one to store, or null when it failed and the old one stays
 * @param findings what was measured, a line each
 * @param verdict what it means, in plain words
 */
public record CalibrationReport(@Nullable Calibration calibration, List<String> findings, String verdict) {
    public boolean ok() {
        return calibration != null;
    }

    public ObjectNode toJson() {
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("ok", ok()).put("verdict", verdict);
        findings.forEach(json.putArray("findings")::add);
        return json;
    }
}
