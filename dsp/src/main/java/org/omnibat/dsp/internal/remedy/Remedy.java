package org.omnibat.dsp.internal.remedy;

import java.util.Optional;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.internal.arrival.Reception;

/** Looks for one fault of the device in the pings of one channel. */
interface Remedy {
    /** Takes the fault out of the reception and names it. A reception without it is left exactly as it was. */
    Optional<Flaw> apply(Reception reception);
}
