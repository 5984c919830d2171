package org.omnibat.device.daemon;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.service.PingResult;
import org.omnibat.device.service.Service;
import org.omnibat.device.service.ServiceListener;

/** Remembers what a service tells its listeners. */
final class Witness implements ServiceListener {
    final List<PingResult> pings = new CopyOnWriteArrayList<>();
    final AtomicInteger signsOfLife = new AtomicInteger();

    static Witness of(Service service) {
        Witness witness = new Witness();
        service.addListener(witness);
        return witness;
    }

    static boolean hearsWallAt(PingResult ping, double metres, double tolerance) {
        return ping.echoes().echoes().stream()
                .anyMatch(echo -> Math.abs(echo.range() - metres) < tolerance && echo.strength() > 0.4);
    }

    /** Whether some run of sweeps came a quarter of a second apart. A loaded machine holds the others up. */
    boolean sawFourPingsASecond(int run) {
        List<PingResult> seen = List.copyOf(pings);
        return IntStream.range(run, seen.size()).anyMatch(i -> {
            double seconds = Nanos.secondsBetween(
                    seen.get(i - run).sweptAtNanos(), seen.get(i).sweptAtNanos());
            return Math.abs(seconds - run / 4.0) < 0.05;
        });
    }

    @Override
    public void pinged(PingResult ping) {
        pings.add(ping);
    }

    @Override
    public void alive() {
        signsOfLife.incrementAndGet();
    }
}
