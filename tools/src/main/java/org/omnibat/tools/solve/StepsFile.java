package org.omnibat.tools.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.omnibat.config.InputException;
import org.omnibat.device.table.Row;
import org.omnibat.device.table.Table;
import org.omnibat.slam.ranges.StepLength;

/** Reads measured distances between waypoints: {@code from,to,length}. */
public final class StepsFile {
    private StepsFile() {}

    public static List<StepLength> read(Path file, List<String> waypointIds, double sigma) {
        Table table = Table.read(file, "from", "to", "length");
        Ids ids = new Ids(waypointIds);
        int from = table.column("from");
        int to = table.column("to");
        int length = table.column("length");
        Lengths.requireMetresUnlessStated(table, List.of(length));
        double unit = Lengths.metresPerUnit(table, length);
        List<StepLength> steps = new ArrayList<>();
        for (Row row : table.rows()) {
            row.requireHeaderWidth();
            String start = waypoint(row, from, ids);
            String end = waypoint(row, to, ids);
            if (start.equals(end)) {
                throw row.error(to, "a step must join two different waypoints");
            }
            if (!row.isMissing(length)) {
                steps.add(new StepLength(start, end, Lengths.metres(row, length, unit), sigma));
            }
        }
        if (steps.isEmpty()) {
            throw table.error("no row has the length of a step");
        }
        return steps;
    }

    private static String waypoint(Row row, int column, Ids ids) {
        return ids.find(row.text(column))
                .orElseThrow(() -> row.error(
                        column, "the distances have no waypoint named " + InputException.quote(row.text(column))));
    }
}
