package org.ruingrid.protocol;

/** One job of one sweep. */
public record JobId(String sweep, int job) {}
