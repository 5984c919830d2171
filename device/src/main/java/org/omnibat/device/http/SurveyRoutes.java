package org.omnibat.device.http;

import java.nio.file.Path;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.omnibat.device.export.Json;
import org.omnibat.device.service.Service;
import org.omnibat.device.service.Surveys;
import org.omnibat.device.store.FinishedMap;
import org.omnibat.device.store.SurveyZip;

/** The routes under /api/surveys. The first parameter of each is a survey's id. */
final class SurveyRoutes {
    private final Service service;
    private final Views views;

    SurveyRoutes(Service service, Views views) {
        this.service = service;
        this.views = views;
    }

    Reply list() {
        List<Surveys.Entry> entries = service.surveys().list();
        return Reply.json(Json.object(json -> json.putObjects("surveys", entries, SurveyRoutes::entry)));
    }

    Reply map(Route.Request request) {
        Surveys surveys = service.surveys();
        Path folder = folderOf(request);
        if (surveys.isCurrent(folder)) {
            return Reply.json(views.map());
        }
        FinishedMap saved = surveys.finishedMap(folder);
        Map<String, String> names = surveys.roomNames(folder, surveys.roomsOf(folder));
        return Reply.json(out -> saved.writeTo(out, names));
    }

    Reply zip(Route.Request request) {
        Path folder = folderOf(request);
        return Reply.download(folder.getFileName() + ".zip", out -> SurveyZip.write(folder, out));
    }

    Reply delete(Route.Request request) {
        service.surveys().delete(folderOf(request));
        return Reply.json(views.status());
    }

    Reply nameRoom(Route.Request request) {
        String name = new Body(request.body()).name();
        Map<String, String> names = new TreeMap<>(service.surveys()
                .nameRoom(folderOf(request), request.parameters().get(1), name));
        return Reply.json(Json.object(json -> json.putObject("names", byRoom -> names.forEach(byRoom::put))));
    }

    private Path folderOf(Route.Request request) {
        return service.surveys().find(request.parameters().get(0));
    }

    private static void entry(Json json, Surveys.Entry entry) {
        json.put("id", entry.facts().id())
                .put("current", entry.current())
                .put(
                        "date",
                        entry.facts().date().truncatedTo(ChronoUnit.SECONDS).toString())
                .put("bytes", entry.facts().bytes())
                .put("pings", entry.facts().pings())
                .put("status", entry.status());
    }
}
