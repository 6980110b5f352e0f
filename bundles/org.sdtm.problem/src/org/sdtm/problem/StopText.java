package org.sdtm.problem;

/**
 * The condition {@code time.stop}, as written.
 *
 * @noreference Internal: not part of the plug-in API.
 */
public record StopText(String text, Location location) {}
