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
    private @Nullable State toldState;
    private @Nullable String toldProblem;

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
        if (status.state() == toldState && Objects.equals(status.problem(), toldProblem)) {
            return;
        }
        toldState = status.state();
        toldProblem = status.problem();
        if (status.problem() == null) {
            LOG.info(status.state().name().toLowerCase(Locale.ROOT));
        } else {
            LOG.severe(status.problem());
        }
        tell(listener -> listener.stateChanged(status.state(), status.problem()));
    }
}
