package org.omnibat.device.service;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.store.SurveyWriter;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.slam.Pose;

/** The live survey's rows of odometry. Reading a long survey's folder again would not fit in the heap beside its map. */
final class Track {
    private final List<Row> rows = new ArrayList<>();

    /** @param seconds NaN when the row has no time */
    private record Row(String id, @Nullable Pose odometry, double seconds) {}

    synchronized void add(RecordedPing ping) {
        Double time = ping.time();
        rows.add(new Row(ping.id(), ping.odometry(), time == null ? Double.NaN : time));
    }

    synchronized Map<String, Double> secondsById() {
        Map<String, Double> seconds = new HashMap<>();
        rows.stream().filter(row -> !Double.isNaN(row.seconds())).forEach(row -> seconds.put(row.id(), row.seconds()));
        return seconds;
    }

    /** The pings so far, each made only when it is asked for. */
    synchronized List<RecordedPing> pingsIn(Path survey) {
        List<Row> soFar = List.copyOf(rows);
        return new AbstractList<>() {
            @Override
            public RecordedPing get(int index) {
                Row row = soFar.get(index);
                Double time = Double.isNaN(row.seconds()) ? null : row.seconds();
                return new RecordedPing(row.id(), SurveyWriter.fileOf(survey, row.id()), row.odometry(), time);
            }

            @Override
            public int size() {
                return soFar.size();
            }
        };
    }
}
