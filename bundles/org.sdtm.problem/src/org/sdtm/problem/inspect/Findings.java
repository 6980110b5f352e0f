package org.sdtm.problem.inspect;

import java.util.List;
import org.sdtm.problem.Diagnostic;

/**
 * What an {@link Inspection} found.
 *
 * @param faults the reasons not to solve the problem, each with its cure
 * @param notes what is harmless or only doubtful
 * @param contacts the derivatives of fluxes whose coefficients jump, which need a weak form
 */
public record Findings(List<Diagnostic> faults, List<String> notes, List<Diagnostic> contacts) {}
