package org.omnibat.device.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.service.Mode;
import org.omnibat.device.service.PingResult;
import org.omnibat.device.service.ServiceListener;
import org.omnibat.device.service.State;
import org.omnibat.slam.RoomMap;

/**
 * The server-sent event stream. The service only leaves a note for each client; the text is made and sent on the
 * client's own thread, so a slow one holds up nobody and gets only the newest status and map.
 */
final class Events implements ServiceListener {
    /** A client that has fallen a quarter of a minute behind loses pings; their indices show it. */
    private static final int MOST_WAITING_PINGS = 64;

    private static final long KEEP_ALIVE_SECONDS = 5;

    private final Views views;
    private final Event status;
    private final Event map;
    private final Event calibration;
    private final Set<BlockingQueue<Event>> clients = ConcurrentHashMap.newKeySet();

    private record Event(String name, Reply.Content data) {}

    Events(Views views) {
        this.views = views;
        status = new Event("status", out -> out.write(views.status().getBytes(UTF_8)));
        map = new Event("map", out -> views.thinnedMap().writeTo(out));
        calibration =
                new Event("calibration", out -> out.write(views.calibration().getBytes(UTF_8)));
    }

    @Override
    public void stateChanged(State state, @Nullable String problem) {
        refresh(status);
    }

    @Override
    public void modeChanged(Mode mode, boolean lost) {
        refresh(status);
    }

    @Override
    public void pinged(PingResult ping) {
        Event event = new Event("ping", out -> out.write(views.ping(ping).getBytes(UTF_8)));
        clients.stream().filter(client -> client.size() < MOST_WAITING_PINGS).forEach(client -> client.add(event));
        refresh(status);
    }

    /** The map also changes when a new survey begins, which the status names. */
    @Override
    public void mapChanged(RoomMap changed) {
        refresh(status);
        refresh(map);
    }

    @Override
    public void roomsRenamed() {
        refresh(map);
    }

    @Override
    public void calibrationChanged() {
        refresh(calibration);
    }

    /** Sends events until the client goes away or the server stops. */
    void streamTo(OutputStream out) throws IOException {
        BlockingQueue<Event> waiting = new LinkedBlockingQueue<>();
        clients.add(waiting);
        try {
            send(status, out);
            send(map, out);
            send(calibration, out);
            while (true) {
                send(waiting.poll(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS), out);
            }
        } catch (InterruptedException stopping) {
            throw new InterruptedIOException("the server is stopping");
        } finally {
            clients.remove(waiting);
        }
    }

    private void refresh(Event event) {
        clients.stream().filter(client -> !client.contains(event)).forEach(client -> client.add(event));
    }

    private static void send(@Nullable Event event, OutputStream out) throws IOException {
        if (event == null) {
            out.write(": keep-alive".getBytes(UTF_8));
        } else {
            out.write(("event: " + event.name() + "\ndata: ").getBytes(UTF_8));
            event.data().writeTo(out);
        }
        out.write("\n\n".getBytes(UTF_8));
        out.flush();
    }
}
