package org.omnibat.tools.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.omnibat.device.export.Json;
import org.omnibat.device.export.MapJson;
import org.omnibat.slam.Status;
import org.omnibat.tools.evaluate.Score.WallError;

/** An evaluation's results, as Markdown or as JSON. */
public final class Report {
    private static final List<String> ROOM_HEADINGS = List.of(
            "Family",
            "Surveys",
            "Solved",
            "Of those, `unique`",
            "Wrong yet `unique`",
            "Wall error",
            "Path error",
            "Offsets within 2σ",
            "Angles within 2σ");

    private final Tally all;

    Report(List<Trial> trials) {
        all = new Tally("all", trials);
    }

    public String markdown() {
        return Stream.of(
                        roomTable(),
                        degenerateTable(),
                        verdict(),
                        list("Failed", Trial::failed),
                        list("Solved, but not called `unique`", Trial::doubted))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining("\n\n"));
    }

    public String json() {
        return Json.object(json -> json.putObjects("tasks", tallies(all.trials()), Report::fields)
                .putObject("all", total -> figures(total, all)));
    }

    public boolean anyCrashed() {
        return all.count(trial -> trial.crash() != null) > 0;
    }

    private String roomTable() {
        List<Trial> trials = where(trial -> !trial.task().isDegenerate());
        List<Tally> rows = new ArrayList<>(tallies(trials));
        if (rows.size() > 1) {
            rows.add(new Tally("all", trials));
        }
        return table(
                ROOM_HEADINGS,
                rows,
                tally -> List.of(
                        tally.name(),
                        tally.trials().size(),
                        tally.solved(),
                        tally.solvedAndUnique(),
                        tally.wrongYetUnique(),
                        figure("%.1f mm", 1000 * tally.medianWallErrorMetres()),
                        figure("%.1f mm", 1000 * tally.medianPathErrorMetres()),
                        figure("%.0f%%", 100 * tally.shareWithinTwoSigmas(WallError::offsetInSigmas)),
                        figure("%.0f%%", 100 * tally.shareWithinTwoSigmas(WallError::angleInSigmas))));
    }

    private String degenerateTable() {
        List<String> headings = new ArrayList<>(List.of("Run that fixes no room", "Surveys"));
        Arrays.stream(Status.values()).forEach(status -> headings.add("`" + MapJson.word(status) + "`"));
        return table(headings, tallies(where(trial -> trial.task().isDegenerate())), tally -> {
            List<Object> cells =
                    new ArrayList<>(List.of(tally.name(), tally.trials().size()));
            Arrays.stream(Status.values()).forEach(status -> cells.add(tally.called(status)));
            return cells;
        });
    }

    private String verdict() {
        String sigmas = String.format(
                Locale.ROOT,
                "\nThe median error of a wall is %.2f times what its sigma predicts in offset, and %.2f times in angle.",
                all.errorOverSigma(WallError::offsetInSigmas),
                all.errorOverSigma(WallError::angleInSigmas));
        return all.wrongYetUnique() + " of " + all.called(Status.UNIQUE) + " maps called `unique` are wrong, and "
                + all.solvedAndUnique() + " of " + all.solved() + " solved ones are called `unique` (simulated)."
                + (all.solved() == 0 ? "" : sigmas);
    }

    private String list(String heading, Predicate<Trial> test) {
        String lines = where(test).stream()
                .map(trial -> "\n- " + trial.task().name() + ", seed " + trial.seed() + ": " + trial.outcome())
                .collect(Collectors.joining());
        return lines.isEmpty() ? "" : heading + ":\n" + lines;
    }

    private List<Trial> where(Predicate<Trial> test) {
        return all.trials().stream().filter(test).toList();
    }

    private static List<Tally> tallies(List<Trial> trials) {
        return trials.stream()
                .map(Trial::task)
                .distinct()
                .map(task -> new Tally(
                        task.name(),
                        trials.stream()
                                .filter(trial -> trial.task().equals(task))
                                .toList()))
                .toList();
    }

    private static String table(List<String> headings, List<Tally> rows, Function<Tally, List<Object>> cells) {
        String head = row(headings) + "\n|---|" + "--:|".repeat(headings.size() - 1) + "\n";
        return rows.isEmpty()
                ? ""
                : head + rows.stream().map(cells).map(Report::row).collect(Collectors.joining("\n"));
    }

    private static String row(List<?> cells) {
        return cells.stream().map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
    }

    private static String figure(String format, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
    }

    private static void fields(Json json, Tally tally) {
        Task task = tally.trials().get(0).task();
        json.put("family", task.family().toString())
                .put("odometry", task.odometry())
                .put("right_angles", task.rightAngles())
                .put("degenerate", task.isDegenerate());
        figures(json, tally);
        json.putObjects(
                "failures",
                tally.trials().stream().filter(Trial::failed).toList(),
                (failure, trial) -> failure.put("seed", trial.seed()).put("outcome", trial.outcome()));
    }

    private static void figures(Json json, Tally tally) {
        json.put("surveys", tally.trials().size())
                .put("solved", tally.solved())
                .put("solved_and_unique", tally.solvedAndUnique())
                .put("wrong_yet_unique", tally.wrongYetUnique())
                .put("median_wall_error", tally.medianWallErrorMetres())
                .put("median_path_error", tally.medianPathErrorMetres())
                .put("offsets_within_two_sigmas", tally.shareWithinTwoSigmas(WallError::offsetInSigmas))
                .put("angles_within_two_sigmas", tally.shareWithinTwoSigmas(WallError::angleInSigmas))
                .put("offset_error_over_sigma", tally.errorOverSigma(WallError::offsetInSigmas))
                .put("angle_error_over_sigma", tally.errorOverSigma(WallError::angleInSigmas))
                .putObject(
                        "statuses",
                        statuses -> Arrays.stream(Status.values())
                                .forEach(status -> statuses.put(MapJson.word(status), tally.called(status))));
    }
}
