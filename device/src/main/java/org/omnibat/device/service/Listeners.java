package org.omnibat.device.service;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Passes news to every listener, so that one which fails harms neither the others nor the service. */
final class Listeners {
    private static final Logger LOG = Logger.getLogger(Listeners.class.getName());

    private final List<ServiceListener> all = new CopyOnWriteArrayList<>();
    private @Nullable ServiceStatus told;

    void add(ServiceListener listener) {
        all.add(listener);
    }

    void tell(Consumer<ServiceListener> news) {
        for (ServiceListener listener : all) {
            try {
                news.accept(listener);
            } catch (RuntimeException bug) {
                LOG.log(Level.WARNING, "a listener failed", bug);
            }
        }
    }

    /** Logs and tells the state if it has changed. It is read under the lock, so that changes are told in order. */
    synchronized void tellState(Supplier<ServiceStatus> current) {
        ServiceStatus status = current.get();
        ServiceStatus before = told;
        told = status;
        boolean sameState = before != null
                && status.state() == before.state()
                && Objects.equals(status.problem(), before.problem());
        if (!sameState) {
            LOG.log(
                    status.problem() == null ? Level.INFO : Level.SEVERE,
                    Objects.requireNonNullElse(
                            status.problem(), status.state().name().toLowerCase(Locale.ROOT)));
        }
        boolean sameNotes = before != null
                && status.parked() == before.parked()
                && status.warnings().equals(before.warnings());
        if (!sameState || !sameNotes) {
            tell(listener -> listener.stateChanged(status.state(), status.problem()));
        }
        if (before == null || before.mode() != status.mode() || before.isLost() != status.isLost()) {
            if (status.whereabouts() != null) {
                LOG.info(
                        status.isLost() ? "the robot is lost in the saved map" : "the robot is found in the saved map");
            }
            tell(listener -> listener.modeChanged(status.mode(), status.isLost()));
        }
    }
}
