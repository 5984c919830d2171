package org.omnibat.tools.doctor;

import java.util.List;
import java.util.Locale;
import org.omnibat.device.audio.AudioDevices;
import org.omnibat.device.export.Json;

/** All that the {@link Doctor} found. */
public final class Checkup {
    private final List<AudioDevices.Device> devices;
    private final List<Finding> findings;

    Checkup(List<AudioDevices.Device> devices, List<Finding> findings) {
        this.devices = devices;
        this.findings = findings;
    }

    public List<String> subjectsToMend() {
        return findings.stream()
                .filter(finding -> finding.grade() == Finding.Grade.MEND)
                .map(Finding::subject)
                .distinct()
                .toList();
    }

    public String toText() {
        StringBuilder text = new StringBuilder("Sound devices, by their names for [audio]:\n");
        if (devices.isEmpty()) {
            text.append("  none\n");
        }
        for (AudioDevices.Device device : devices) {
            text.append(String.format(
                    Locale.ROOT,
                    "  %-20s %-18s %s\n",
                    '"' + device.name() + '"',
                    abilities(device),
                    device.description()));
        }
        for (Finding finding : findings) {
            text.append(String.format(
                    Locale.ROOT, "\n%-4s  %s: %s", finding.grade().word(), finding.subject(), finding.text()));
        }
        return text.toString();
    }

    public String toJson() {
        return Json.object(json -> json.put("ok", subjectsToMend().isEmpty())
                .putObjects(
                        "devices",
                        devices,
                        (entry, device) -> entry.put("name", device.name())
                                .put("description", device.description())
                                .put("plays", device.plays())
                                .put("records", device.records()))
                .putObjects(
                        "findings",
                        findings,
                        (entry, finding) -> entry.put("subject", finding.subject())
                                .put("grade", finding.grade().word())
                                .put("text", finding.text())));
    }

    private static String abilities(AudioDevices.Device device) {
        if (device.plays()) {
            return device.records() ? "plays and records" : "plays";
        }
        return device.records() ? "records" : "busy or forbidden";
    }
}
